package io.tacit.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.dispatch.Solver;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A run as it stands.
 *
 * @param request with every default filled in; posted again, it makes the same run
 * @param totalCost of generation, over the finished intervals that have a schedule
 * @param error why a failed run failed
 * @param liveScheduleId present for a tick of a live schedule
 */
public record RunInfo(
        UUID id,
        RunStatus status,
        @Nullable String label,
        UUID gridId,
        int gridVersion,
        String gridName,
        @Nullable UUID profileId,
        Solver solver,
        JsonNode request,
        Progress progress,
        double totalCost,
        Totals totals,
        List<String> warnings,
        @Nullable String error,
        @Nullable UUID liveScheduleId,
        @Nullable Replay replay,
        Instant createdAt,
        String createdBy,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {

    /** In intervals. */
    public record Progress(int done, int total) {}

    /**
     * How a replay compares with its original, in everything but the time taken.
     *
     * @param identical null until a difference is found or the replay is complete
     */
    public record Replay(
            UUID of, @Nullable Boolean identical, @Nullable String firstDifference) {}
}
