package io.tacit.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the units that run in an interval were chosen, and what that costs them.
 *
 * @param relativeGap between the window's cost and a proven bound on that of any other choice; null if time ran out before
 *     there was a bound
 * @param starts the units that are on, and were off in the interval before
 * @param stops the units that are off, and were on in the interval before
 * @param settlements on a window's first interval, and empty on the others: each unit that runs or stops in the intervals
 *     that the window keeps, but for remote ones
 */
public record CommitmentResult(
        @Nullable Double relativeGap, List<Switching> starts, List<Switching> stops, List<Settlement> settlements) {
    public CommitmentResult {
        starts = List.copyOf(starts);
        stops = List.copyOf(stops);
        settlements = List.copyOf(settlements);
    }

    /** A generator's start or stop, and the money for it. */
    public record Switching(String id, double cost) {}

    /**
     * A generator's money over the intervals that a window keeps.
     *
     * @param revenue its output at the price of its bus, and its reserve at the prices of the requirements that it serves
     * @param cost of running, starts and stops, its reserve offer, and its emissions at their prices
     * @param makeWhole the payment that covers its loss; 0 if it has none
     */
    public record Settlement(String id, double revenue, double cost, double makeWhole) {}
}
