package io.tacit.runs;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.Internal;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.formats.RequestJson;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A request, and the stored input that it is for.
 *
 * @param gridVersion null for the latest
 */
public record Submission(
        UUID gridId,
        @Nullable Integer gridVersion,
        @Nullable UUID profileId,
        @Nullable String label,
        DispatchRequest request) {
    /** The body that would submit this again. */
    ObjectNode toJson() {
        return target(gridId, gridVersion, profileId, label).setAll(RequestJson.write(request));
    }

    /** The fields of a body that come before the request's own. */
    @Internal
    public static ObjectNode target(
            UUID gridId, @Nullable Integer gridVersion, @Nullable UUID profileId, @Nullable String label) {
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("gridId", gridId.toString());
        if (gridVersion != null) {
            body.put("gridVersion", gridVersion);
        }
        if (profileId != null) {
            body.put("profileId", profileId.toString());
        }
        if (label != null) {
            body.put("label", label);
        }
        return body;
    }
}
