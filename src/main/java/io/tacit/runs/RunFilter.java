package io.tacit.runs;

import io.tacit.dispatch.Solver;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Which runs to list. A null field admits all, but for {@code liveScheduleId}: ticks are listed only when it is given.
 *
 * @param from the earliest time of submission, inclusive
 * @param until the latest, exclusive
 */
public record RunFilter(
        @Nullable UUID gridId,
        @Nullable RunStatus status,
        @Nullable Solver solver,
        @Nullable String label,
        @Nullable Instant from,
        @Nullable Instant until,
        @Nullable UUID liveScheduleId) {}
