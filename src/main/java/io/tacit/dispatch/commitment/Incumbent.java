package io.tacit.dispatch.commitment;

import org.jspecify.annotations.Nullable;

/** The best dispatch and the best bound so far. */
final class Incumbent {
    /** A gap of 0 is met to the precision of the programs. */
    private static final double LEAST_GAP = 1e-8;

    private final SearchLimits limits;
    private final SearchClock clock;
    private @Nullable Operation best;
    private double cost = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    Incumbent(SearchLimits limits, SearchClock clock) {
        this.limits = limits;
        this.clock = clock;
    }

    @Nullable
    Operation best() {
        return best;
    }

    double cost() {
        return cost;
    }

    double bound() {
        return Math.min(bound, cost);
    }

    void offer(Operation operation, double itsCost) {
        if (itsCost < cost) {
            best = operation;
            cost = itsCost;
            limits.listener().improved(clock.elapsed(), cost, bound());
        }
    }

    void prove(double proven) {
        if (proven > bound) {
            bound = proven;
            limits.listener().improved(clock.elapsed(), cost, bound());
        }
    }

    boolean closed() {
        return best != null && cost - bound <= Math.max(limits.gap(), LEAST_GAP) * Math.max(Math.abs(cost), 1);
    }
}
