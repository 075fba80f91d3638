package io.tacit.remote;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an owner's units are to do in one interval.
 *
 * @param live the setpoints come from a live schedule, and not from a study
 * @param start null for an interval without a date
 * @param emergency no schedule meets every limit, and these setpoints are a best effort, with no prices
 * @param imbalanceMw what the whole system is then short, or over if negative; otherwise 0
 */
public record Notice(
        boolean live,
        int interval,
        @Nullable Instant start,
        double minutes,
        List<Setpoint> generators,
        List<StoreSetpoint> storage,
        boolean emergency,
        double imbalanceMw) {
    /** For generators alone, in a certified interval. */
    public Notice(boolean live, int interval, @Nullable Instant start, double minutes, List<Setpoint> generators) {
        this(live, interval, start, minutes, generators, List.of(), false, 0);
    }

    /**
     * A generator's.
     *
     * @param price that of its bus, per MWh; null in an island where nothing can move, in an emergency, and when it is off
     * @param off in this interval, though it runs in another of the same window
     */
    public record Setpoint(
            String id,
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price,
            boolean off) {
        public Setpoint(String id, double mw, double reserveUpMw, double reserveDownMw, @Nullable Double price) {
            this(id, mw, reserveUpMw, reserveDownMw, price, false);
        }
    }

    /**
     * A store's.
     *
     * @param mw its discharge less its charge
     * @param energyMwh at the end of the interval
     * @param price as for a generator
     */
    public record StoreSetpoint(
            String id,
            double mw,
            double chargeMw,
            double dischargeMw,
            double spillMw,
            double energyMwh,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price) {}
}
