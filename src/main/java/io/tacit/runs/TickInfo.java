package io.tacit.runs;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A tick, or a stretch of missed ones.
 *
 * @param runId the one-interval run that solves it; null when missed
 * @param status that run's, until it is completed and this is its interval's; or {@code missed}
 * @param explanation why it gave no schedule
 * @param staleInput what was out of date when it fell due
 */
public record TickInfo(
        Instant start,
        Instant end,
        @Nullable UUID runId,
        String status,
        long missedTicks,
        @Nullable String explanation,
        List<String> staleInput) {}
