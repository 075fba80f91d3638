package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.UnitRules.Waiver;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.highs.HighsException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** Which units run, by unit and then period, in a window that has no commitment. They keep to their own rules. */
public final class EmergencyCommitment {
    /** A MW out of balance costs this many times the dearest MWh, and a MW of reserve or N-1 overload a tenth of that. */
    private static final double IMBALANCE_FACTOR = 1000;

    private static final double OTHER_LIMITS_SHARE = 0.1;
    private static final double GAP = 0.01;

    private EmergencyCommitment() {}

    /** Each unit stays as it was, until it is forced on or off. */
    public static boolean[][] unchanged(CommitmentProblem problem) {
        boolean[][] on = new boolean[problem.units().size()][problem.periods().size()];
        for (int g = 0; g < on.length; g++) {
            UnitRules rules = new UnitRules(problem, problem.units().get(g), Double.POSITIVE_INFINITY, Waiver.NONE);
            for (int t = 0; t < rules.periods; t++) {
                boolean before = t == 0 ? rules.wasOn : on[g][t - 1];
                on[g][t] = rules.states[t] == Forced.FREE ? before : rules.states[t] == Forced.ON;
            }
        }
        return on;
    }

    /**
     * The units that come nearest to the balance, and then to reserves and N-1. Stores and emission limits are left out.
     * If even that has no commitment, they stay {@link #unchanged}.
     */
    public static boolean[][] nearest(CommitmentProblem problem, double seconds, BooleanSupplier stop) {
        try {
            SearchLimits limits = new SearchLimits(GAP, seconds, stop, (elapsed, cost, bound) -> {});
            return UnitCommitment.solve(elastic(problem), limits) instanceof Committed found
                    ? Arrays.copyOf(found.on(), problem.units().size())
                    : unchanged(problem);
        } catch (HighsException failure) {
            return unchanged(problem);
        }
    }

    private static CommitmentProblem elastic(CommitmentProblem problem) {
        double miss = IMBALANCE_FACTOR * dearestMwh(problem);
        List<Candidate> units = new ArrayList<>(problem.units());
        double[] surplusMw = mostSurplusMw(problem);
        for (int bus = 0; bus < surplusMw.length; bus++) {
            if (surplusMw[bus] > 0) {
                units.add(spill(bus, surplusMw[bus], miss, problem.periods().size()));
            }
        }
        return new CommitmentProblem(
                problem.branches(),
                problem.periods(),
                units,
                List.of(),
                problem.dcLines(),
                problem.reserves().stream()
                        .map(reserve -> new Requirement(
                                reserve.mw(),
                                reserve.up(),
                                reserve.minutes(),
                                reserve.spinning(),
                                reserve.buses(),
                                OTHER_LIMITS_SHARE * miss))
                        .toList(),
                List.of(),
                problem.branchGroups(),
                miss,
                OTHER_LIMITS_SHARE * miss);
    }

    /** Of a unit at full output, with a cold start spread over one hour. */
    private static double dearestMwh(CommitmentProblem problem) {
        double dearest = 1;
        for (Candidate unit : problem.units()) {
            double start = unit.generator().commitment().startCostAfter(Double.POSITIVE_INFINITY);
            for (Availability period : unit.periods()) {
                double mw = Double.isFinite(period.capacityMw()) ? Math.max(period.capacityMw(), 1) : 1;
                dearest = period.capacityMw() > 0
                        ? Math.max(dearest, (Math.abs(period.cost().at(mw)) + start) / mw)
                        : dearest;
            }
        }
        return dearest;
    }

    /** By bus: the output that may be impossible to turn down. */
    private static double[] mostSurplusMw(CommitmentProblem problem) {
        double[] mw = new double[problem.periods().get(0).demandMw().length];
        for (Period period : problem.periods()) {
            Arrays.setAll(mw, bus -> Math.max(mw[bus], -period.demandMw()[bus]));
        }
        for (Candidate unit : problem.units()) {
            double floor =
                    unit.periods().stream().mapToDouble(Availability::floorMw).reduce(0, Math::max);
            mw[unit.bus()] += Math.max(floor, Objects.requireNonNullElse(unit.mwBefore(), 0.0));
        }
        return mw;
    }

    /** A unit that takes up output, at a price. */
    private static Candidate spill(int bus, double mostMw, double price, int periods) {
        Curve cost = new Curve.Quadratic(0, -price, 0);
        Generator generator = Generator.builder("spill", Integer.toString(bus))
                .minMw(-mostMw)
                .maxMw(0)
                .maxReserveMw(0)
                .cost(cost)
                .build();
        Availability limits = new Availability(-mostMw, 0, RunningCost.of(cost), Forced.ON);
        return new Candidate(generator, bus, Collections.nCopies(periods, limits), Double.POSITIVE_INFINITY, null);
    }
}
