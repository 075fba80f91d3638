package io.tacit.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to start and stop a unit. It counts only in a run that chooses which units are on.
 *
 * @param startCosts in order of rising hours off; empty for a free start
 * @param stopCost money for each stop
 * @param startMw the most output in its first interval on; infinite for no limit
 * @param stopMw the most output in its last interval on; infinite for no limit
 * @param initialHours hours on before the first interval, negative for hours off; null for a unit that has long been on
 */
public record Commitment(
        List<StartCost> startCosts,
        double stopCost,
        double minUpHours,
        double minDownHours,
        double startMw,
        double stopMw,
        @Nullable Double initialHours,
        boolean mustRun) {

    /** A unit that starts and stops at once, and for nothing. */
    public static final Commitment NONE =
            new Commitment(List.of(), 0, 0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, null, false);

    /** So that hours summed from intervals of 5 or 20 minutes reach a whole number. */
    private static final double ROUNDING_HOURS = 1e-9;

    /** The money for a start after at least {@code hoursOff} hours off. */
    public record StartCost(double hoursOff, double cost) {}

    public Commitment {
        startCosts = List.copyOf(startCosts);
    }

    /** The cost of the longest time off that has been reached. The first cost also covers shorter times. */
    public double startCostAfter(double hoursOff) {
        double cost = startCosts.isEmpty() ? 0 : startCosts.get(0).cost();
        for (StartCost start : startCosts) {
            if (start.hoursOff() <= hoursOff + ROUNDING_HOURS) {
                cost = start.cost();
            }
        }
        return cost;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets the fields by name. */
    public static final class Builder {
        private List<StartCost> startCosts;
        private double stopCost;
        private double minUpHours;
        private double minDownHours;
        private double startMw;
        private double stopMw;
        private @Nullable Double initialHours;
        private boolean mustRun;

        private Builder(Commitment base) {
            startCosts = base.startCosts;
            stopCost = base.stopCost;
            minUpHours = base.minUpHours;
            minDownHours = base.minDownHours;
            startMw = base.startMw;
            stopMw = base.stopMw;
            initialHours = base.initialHours;
            mustRun = base.mustRun;
        }

        public Builder startCosts(List<StartCost> value) {
            startCosts = value;
            return this;
        }

        /** One cost, however long the unit has been off. */
        public Builder startCost(double value) {
            return startCosts(value == 0 ? List.of() : List.of(new StartCost(0, value)));
        }

        public Builder stopCost(double value) {
            stopCost = value;
            return this;
        }

        public Builder minUpHours(double value) {
            minUpHours = value;
            return this;
        }

        public Builder minDownHours(double value) {
            minDownHours = value;
            return this;
        }

        public Builder startMw(double value) {
            startMw = value;
            return this;
        }

        public Builder stopMw(double value) {
            stopMw = value;
            return this;
        }

        public Builder initialHours(@Nullable Double value) {
            initialHours = value;
            return this;
        }

        public Builder mustRun(boolean value) {
            mustRun = value;
            return this;
        }

        public Commitment build() {
            return new Commitment(
                    startCosts, stopCost, minUpHours, minDownHours, startMw, stopMw, initialHours, mustRun);
        }
    }
}
