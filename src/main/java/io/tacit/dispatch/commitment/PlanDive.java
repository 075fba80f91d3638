package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.PriceSearch.Checkpoint;
import io.tacit.dispatch.commitment.PriceSearch.Goal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a mixture of plans into a commitment. It switches on the states that are nearest to on, lets prices adjust, and
 * repeats. A step that costs much is taken back, and tried with fewer units or the other way.
 */
final class PlanDive {
    static final double WHOLE = 1e-5;

    /** Of the units whose plans disagree, the share that one step decides. */
    private static final double STEP_SHARE = 0.5;
    /** A step is costly if it takes this share of the gap. */
    private static final double COSTLY_SHARE = 0.1;

    /** A step that takes less than this share needs no new prices. */
    private static final double TRIFLING_SHARE = 0.03;
    /** How near its bound each step's mixture comes. */
    private static final double TOLERANCE_SHARE = 0.05;
    /** A dive cannot promise less, and more care would only slow it. */
    private static final double LEAST_GAP = 0.002;

    /** A unit whose plans disagree, by period the share that is on, and the largest that is not whole. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Split(int unit, double[] on, double share) {}

    private final PriceSearch search;
    private final double firstCost;
    private final double gap;

    PlanDive(PriceSearch search, double gap) {
        this.search = search;
        this.gap = Math.max(gap, LEAST_GAP);
        firstCost = search.master().objective();
    }

    /** From a search that has converged. Null if the decisions leave no way to meet the limits. */
    @Nullable
    Operation run() {
        for (List<Split> splits = splits(); !splits.isEmpty(); splits = splits()) {
            if (!step(splits)) {
                return null;
            }
        }
        return search.master().mixture();
    }

    private boolean step(List<Split> splits) {
        Checkpoint before = search.checkpoint();
        double cost = search.master().objective();
        double size = Math.max(Math.abs(cost), 1);
        double likelyGap = Math.max(gap, (cost - firstCost) / size);
        double cheap = cost + COSTLY_SHARE * likelyGap * size;
        Goal goal = new Goal(
                TOLERANCE_SHARE * likelyGap, cost + TRIFLING_SHARE * likelyGap * size, Double.POSITIVE_INFINITY);
        for (int count = (int) Math.ceil(splits.size() * STEP_SHARE); count > 1; count /= 2) {
            if (decide(splits.subList(0, count), Forced.ON, goal.below(cheap))) {
                return true;
            }
            search.restore(before);
        }
        List<Split> first = splits.subList(0, 1);
        boolean possible = decide(first, Forced.ON, goal);
        double on = possible ? search.master().objective() : Double.POSITIVE_INFINITY;
        if (on <= cheap) {
            return true;
        }
        Checkpoint switchedOn = search.checkpoint();
        search.restore(before);
        if (decide(first, Forced.OFF, goal.below(on)) && search.master().objective() < on) {
            return true;
        }
        search.restore(switchedOn);
        return possible && search.converge(goal, bound -> {});
    }

    private boolean decide(List<Split> splits, Forced state, Goal goal) {
        for (Split split : splits) {
            Forced[] states = search.states(split.unit());
            for (int t = 0; t < states.length; t++) {
                double share = split.on()[t];
                if (share >= split.share() - WHOLE && share < 1 - WHOLE) {
                    states[t] = state;
                }
            }
            if (!search.narrow(split.unit(), states)) {
                return false;
            }
        }
        return search.converge(goal, bound -> {});
    }

    private List<Split> splits() {
        double[][] on = search.master().sharesOn();
        List<Split> splits = new ArrayList<>();
        for (int g = 0; g < on.length; g++) {
            double most = 0;
            for (double share : on[g]) {
                most = share < 1 - WHOLE ? Math.max(most, share) : most;
            }
            if (most > 0) {
                splits.add(new Split(g, on[g], most));
            }
        }
        splits.sort(Comparator.comparingDouble(Split::share).reversed());
        return splits;
    }
}
