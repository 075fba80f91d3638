package io.tacit.runs;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A live schedule as it stands.
 *
 * @param gridVersion null when it follows the grid's edits
 * @param request what each tick asks for
 * @param nextTickAt null while paused
 * @param measuredAt the time of the newest measurement
 * @param commitmentRunId the run whose commitment it follows
 */
public record LiveScheduleInfo(
        UUID id,
        @Nullable String label,
        UUID gridId,
        @Nullable Integer gridVersion,
        JsonNode request,
        int periodSeconds,
        int staleAfterSeconds,
        boolean paused,
        @Nullable Instant nextTickAt,
        long missedTicks,
        @Nullable ProfileOutline forecast,
        @Nullable Instant measuredAt,
        Instant createdAt,
        String createdBy,
        @Nullable UUID commitmentRunId) {

    /** One that follows no commitment. */
    public LiveScheduleInfo(
            UUID id,
            @Nullable String label,
            UUID gridId,
            @Nullable Integer gridVersion,
            JsonNode request,
            int periodSeconds,
            int staleAfterSeconds,
            boolean paused,
            @Nullable Instant nextTickAt,
            long missedTicks,
            @Nullable ProfileOutline forecast,
            @Nullable Instant measuredAt,
            Instant createdAt,
            String createdBy) {
        this(
                id,
                label,
                gridId,
                gridVersion,
                request,
                periodSeconds,
                staleAfterSeconds,
                paused,
                nextTickAt,
                missedTicks,
                forecast,
                measuredAt,
                createdAt,
                createdBy,
                null);
    }
}
