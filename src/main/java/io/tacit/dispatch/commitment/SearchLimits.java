package io.tacit.dispatch.commitment;

import java.util.function.BooleanSupplier;

/**
 * When the search ends, and who follows it. Both callbacks run on the calling thread.
 *
 * @param gap between the cost and its bound, relative to the cost
 * @param seconds after which the best commitment found is taken
 * @param stop asked many times a second
 */
public record SearchLimits(double gap, double seconds, BooleanSupplier stop, GapListener listener) {
    /** Told whenever the cost or the bound improves. Each is infinite until there is one. */
    public interface GapListener {
        void improved(double seconds, double cost, double bound);
    }

    public SearchLimits(double gap, double seconds) {
        this(gap, seconds, () -> false, (elapsed, cost, bound) -> {});
    }
}
