package io.tacit.dispatch.commitment;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the search for a commitment came to. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface CommitmentOutcome {
    /**
     * A commitment that can be dispatched.
     *
     * @param on by unit, then period
     * @param switchingCost by unit, then period: the money for a start in that period, or for a stop if it is the first
     *     one off
     * @param cost of the best dispatch found for it, over the window: running, starts and stops, reserve offers, and
     *     every priced shortfall. Quadratic costs count in full
     * @param bound no commitment costs less; negative infinity if time ran out before there was one
     * @param timedOut time ran out before the gap was reached
     * @param failure a sentence, if the gap was not reached because HiGHS failed
     */
    record Committed(
            boolean[][] on,
            double[][] switchingCost,
            double cost,
            double bound,
            boolean timedOut,
            @Nullable String failure)
            implements CommitmentOutcome {

        public double relativeGap() {
            return Math.max(cost - bound, 0) / Math.max(Math.abs(cost), 1);
        }

        /** The money for one period's starts and stops. */
        public double startCost(int period) {
            double sum = 0;
            for (double[] unit : switchingCost) {
                sum += unit[period];
            }
            return sum;
        }
    }

    /**
     * No commitment exists.
     *
     * @param period the first that cannot be met once all before it are. If the search for it is cut short, the first
     *     that adding up shows to be out of balance
     * @param amount the least by which it is missed: MW, but MWh for storage, and for an emission limit its own unit
     * @param elements the indices of what the cause names
     */
    record Impossible(int period, Obstacle cause, double amount, List<Integer> elements) implements CommitmentOutcome {}

    /** Neither a commitment nor the reason that there is none was found, as when cancelled. */
    record Undecided(String explanation) implements CommitmentOutcome {}

    /** Why a period cannot be met. The first six name each island that is out of balance, by its reference bus. */
    enum Obstacle {
        CAPACITY,
        MINIMUM_GENERATION,
        /** Ramps and start limits keep output too low. */
        RAMP_UP,
        /** Ramps and stop limits keep output too high. */
        RAMP_DOWN,
        /** Units that would cover the load may not start yet. */
        MINIMUM_DOWN_TIME,
        /** Units that make too much may not stop yet. */
        MINIMUM_UP_TIME,
        /** Names stores that cannot hold the energy asked of them. */
        STORAGE,
        /** Names branches. */
        FLOW_LIMIT,
        /** Names branch groups. */
        BRANCH_GROUP,
        /** Names the branches that are overloaded after a loss. */
        SECURITY,
        /** Names reserves. */
        RESERVE,
        /** Names emission limits. */
        EMISSION_CAP
    }
}
