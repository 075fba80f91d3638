package io.tacit.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.grid.Diagnostic;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One version of a stored grid, without its elements.
 *
 * @param profileId the grid's newest profile
 * @param suggestedRequest for a sample, a body for a run that shows what the note describes
 * @param warnings the diagnostics as sentences
 * @param createdAt of this version
 */
public record GridInfo(
        UUID id,
        String name,
        int version,
        int latestVersion,
        GridSize size,
        @Nullable UUID profileId,
        boolean sample,
        @Nullable String note,
        @Nullable JsonNode suggestedRequest,
        List<String> warnings,
        List<Diagnostic> diagnostics,
        Instant createdAt,
        String createdBy) {}
