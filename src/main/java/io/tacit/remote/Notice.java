package io.tacit.remote;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an owner gets at the end of a certified interval.
 *
 * @param live the setpoints come from a live schedule, and not from a study
 * @param start null for an interval without a date
 */
public record Notice(boolean live, int interval, @Nullable Instant start, double minutes, List<Setpoint> generators) {
    /** The price is that of the unit's bus, per MWh; null in an island where nothing can move. */
    public record Setpoint(
            String id,
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price) {}
}
