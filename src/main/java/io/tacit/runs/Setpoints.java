package io.tacit.runs;

import io.tacit.Internal;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.DcLineResult;
import io.tacit.dispatch.IntervalResult.StorageResult;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The last setpoints of a live schedule. Until there are any, the fields that describe it are null or empty.
 *
 * @param ageSeconds since it was computed
 * @param stale whether there is none for the present moment, or its input was out of date
 * @param warnings why it is stale, and all else that an operator should know
 * @param nextTickAt null while paused
 * @param emergency whether the tick was infeasible, so that these are its best effort and have no prices
 * @param imbalanceMw in an emergency: positive when short, negative when over
 * @param plan the intervals after this one that the tick looked at; later ticks will revise it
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
        List<Setpoint> generators,
        boolean emergency,
        @Nullable Double imbalanceMw,
        List<StorageResult> storage,
        List<DcLineResult> dcLines,
        List<Planned> plan) {

    /** For generators alone, with no plan and no emergency. */
    public Setpoints(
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
        this(
                liveScheduleId,
                runId,
                start,
                end,
                computedAt,
                ageSeconds,
                stale,
                warnings,
                paused,
                nextTickAt,
                summary,
                generators,
                false,
                null,
                List.of(),
                List.of(),
                List.of());
    }

    /** The price is that of the unit's bus, per MWh. */
    public record Setpoint(
            String id,
            @Nullable String name,
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price) {}

    /**
     * An interval that a tick looked ahead to.
     *
     * @param outputsMw by the id of each generator that is on
     */
    public record Planned(
            IntervalSummary summary,
            Map<String, Double> outputsMw,
            List<StorageResult> storage,
            List<DcLineResult> dcLines) {
        @Internal
        public static Planned of(IntervalResult result, RunInput input) {
            Map<String, Double> outputs = new LinkedHashMap<>();
            result.generators().forEach(unit -> outputs.put(unit.id(), unit.mw()));
            return new Planned(
                    IntervalSummary.of(result, input.grid(), input.request().solver()),
                    outputs,
                    result.storage(),
                    result.dcLines());
        }
    }
}
