package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.UnitRules.Waiver;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A problem with what has been learnt about it: the tangents and the flow limits that matter. It is always a
 * relaxation, so every bound on it holds for the problem, and it tightens as dispatches are checked.
 */
final class CommitmentModel {
    /** A cap may be missed by this share, half of what the certificate of a dispatch allows. */
    private static final double CAP_TOLERANCE = 5e-7;
    /** Enough care about cost to steer a search that only needs some commitment. */
    private static final double ROUGH_GAP = 0.1;

    /**
     * How a dispatch fares in the problem itself.
     *
     * @param cost infinite if it breaks a limit
     * @param unseenCost the part of the cost that the model left out
     * @param tightened whether the model has learnt from it
     */
    record Appraisal(double cost, double unseenCost, boolean tightened) {}

    final CommitmentProblem problem;
    final double gap;
    final int periods;
    /** More than {@link #periods} in a model of only the first ones, whose stores may end at any level. */
    final int windowPeriods;
    /** Stands in for an infinite limit: more than any balanced dispatch needs, short of trading without end. */
    final double standInMw;

    final UnitRules[] units;
    /** By unit: the emission limits that count it. */
    final int[][] emissionLimits;
    /** By unit, then period. */
    final CostPieces[][] pieces;

    final FlowCuts flows;

    private int tangents;

    CommitmentModel(CommitmentProblem problem, double gap, Waiver waiver) {
        this(problem, gap, waiver, problem.periods().size());
    }

    private CommitmentModel(CommitmentProblem problem, double gap, Waiver waiver, int windowPeriods) {
        this.problem = problem;
        this.windowPeriods = windowPeriods;
        this.gap = gap;
        periods = problem.periods().size();
        standInMw = standIn(problem);
        units = problem.units().stream()
                .map(unit -> new UnitRules(problem, unit, standInMw, waiver))
                .toArray(UnitRules[]::new);
        emissionLimits = new int[units.length][];
        Arrays.setAll(
                emissionLimits,
                g -> IntStream.range(0, problem.emissionLimits().size())
                        .filter(limit ->
                                problem.emissionLimits().get(limit).emissions().containsKey(g))
                        .toArray());
        pieces = new CostPieces[units.length][];
        Arrays.setAll(pieces, this::firstPieces);
        flows = new FlowCuts(problem);
    }

    /** The first periods alone, to ask whether they can be met. */
    CommitmentModel first(int count) {
        CommitmentProblem part = new CommitmentProblem(
                problem.branches(),
                problem.periods().subList(0, count),
                problem.units(),
                problem.stores(),
                problem.dcLines(),
                problem.reserves(),
                problem.emissionLimits(),
                problem.branchGroups(),
                problem.lostLoadPrice(),
                problem.insecurityPrice());
        return new CommitmentModel(part, ROUGH_GAP, Waiver.NONE, windowPeriods);
    }

    private static double standIn(CommitmentProblem problem) {
        double most = 0;
        for (int t = 0; t < problem.periods().size(); t++) {
            Period period = problem.periods().get(t);
            double sum = IntStream.range(0, period.network().buses())
                    .mapToDouble(bus -> Math.abs(period.drawnMw(bus)))
                    .sum();
            for (Candidate unit : problem.units()) {
                Availability limits = unit.periods().get(t);
                sum += size(limits.floorMw()) + size(limits.capacityMw());
            }
            for (CommitmentProblem.Requirement reserve : problem.reserves()) {
                sum += reserve.mw()[t];
            }
            most = Math.max(most, sum);
        }
        for (CommitmentProblem.Reservoir store : problem.stores()) {
            most += size(store.storage().chargeMw()) + size(store.storage().dischargeMw());
        }
        for (CommitmentProblem.Tie tie : problem.dcLines()) {
            most += size(tie.line().minMw())
                    + size(tie.line().maxMw())
                    + tie.line().lossMw();
        }
        return 2 * most + 1;
    }

    private static double size(double limitMw) {
        return Double.isFinite(limitMw) ? Math.abs(limitMw) : 0;
    }

    private CostPieces[] firstPieces(int g) {
        List<Curve> emissions = Arrays.stream(emissionLimits[g])
                .mapToObj(limit -> Objects.requireNonNull(
                        problem.emissionLimits().get(limit).emissions().get(g)))
                .toList();
        List<Availability> limits = units[g].unit.periods();
        CostPieces[] all = new CostPieces[periods];
        for (int t = 0; t < periods; t++) {
            all[t] = t > 0 && limits.get(t).equals(limits.get(t - 1))
                    ? all[t - 1]
                    : CostPieces.of(limits.get(t).cost(), emissions, units[g].floorMw[t], units[g].capacityMw[t], gap);
        }
        return all;
    }

    /** A copy, by unit and then period, for a search to narrow. */
    Forced[][] states() {
        return Arrays.stream(units).map(unit -> unit.states.clone()).toArray(Forced[][]::new);
    }

    /** Costs a dispatch of the whole window in full, and learns from whatever the model missed. */
    Appraisal appraise(Operation operation) {
        FlowCuts.Scan scan = flows.scan(operation, periods, periods);
        double cost = operation.otherCost + scan.penalty();
        double unseen = 0;
        for (int g = 0; g < units.length; g++) {
            cost += Arrays.stream(units[g].switchingCosts(operation.on[g])).sum();
            for (int t = 0; t < periods; t++) {
                if (operation.on[g][t]) {
                    double exact = units[g].unit.periods().get(t).cost().at(operation.mw[g][t]);
                    cost += units[g].hours(t) * exact;
                    unseen += units[g].hours(t) * (exact - pieces[g][t].at(pieces[g][t].cost, operation.mw[g][t]));
                }
            }
        }
        boolean clean = withinEmissionLimits(operation, periods);
        boolean touched = (!clean || unseen > negligible(cost)) && touch(operation);
        boolean valid = clean && scan.secure() && !operation.burns;
        return new Appraisal(
                valid ? cost : Double.POSITIVE_INFINITY, unseen + scan.unseenPenalty(), touched || scan.added());
    }

    /** Rises whenever the model tightens. */
    int revision() {
        return tangents + flows.all().size();
    }

    /** An amount of money too small to matter to the gap. */
    double negligible(double cost) {
        return Math.max(0.02 * gap, 1e-10) * Math.max(Math.abs(cost), 1);
    }

    /** Over the first {@code count} periods. */
    boolean withinEmissionLimits(Operation operation, int count) {
        for (Allowance limit : problem.emissionLimits()) {
            double tonnes = 0;
            for (int t = 0; t < count; t++) {
                double rate = emitted(limit, operation, t);
                tonnes = limit.budget()
                        ? tonnes + rate * problem.periods().get(t).hours()
                        : rate;
                if ((!limit.budget() || t == count - 1)
                        && tonnes > limit.tonnes() + CAP_TOLERANCE * Math.max(Math.abs(limit.tonnes()), 1)) {
                    return false;
                }
            }
        }
        return true;
    }

    private double emitted(Allowance limit, Operation operation, int t) {
        double rate = 0;
        for (int g = 0; g < units.length; g++) {
            Curve emission = limit.emissions().get(g);
            rate += emission != null && operation.on[g][t] ? emission.at(operation.mw[g][t]) : 0;
        }
        return rate;
    }

    /** Adds a tangent at each output, and returns whether any was new. */
    boolean touch(Operation operation) {
        boolean touched = false;
        for (int g = 0; g < units.length; g++) {
            for (int t = 0; t < operation.on[g].length; t++) {
                CostPieces finer = operation.on[g][t] ? pieces[g][t].touching(operation.mw[g][t]) : null;
                if (finer != null) {
                    pieces[g][t] = finer;
                    tangents++;
                    touched = true;
                }
            }
        }
        return touched;
    }
}
