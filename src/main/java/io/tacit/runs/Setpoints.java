package io.tacit.runs;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The last optimal schedule of a live schedule. Until there is one, the fields that describe it are null or empty.
 *
 * @param ageSeconds since it was computed
 * @param stale whether there is none for the present moment, or its input was out of date
 * @param warnings why it is stale, and all else that an operator should know
 * @param nextTickAt null while paused
 */
public record Setpoints(
        UUID liveScheduleId,
        @Nullable UUID runId,
        @Nullable Instant start,
        @Nullable Instant end,
        @Nullable Instant computedAt,
        @Nullable Double ageSeconds,
        boolean stale,
        List<String> warnings,
        boolean paused,
        @Nullable Instant nextTickAt,
        @Nullable IntervalSummary summary,
        List<Setpoint> generators) {

    /** The price is that of the unit's bus, per MWh. */
    public record Setpoint(
            String id,
            @Nullable String name,
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price) {}
}
