package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.losses.LossIteration;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Linearisation;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.units.Slack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds setpoints for a window that cannot be met. They keep to the units' own limits and ramps, and to the network if
 * anything can. Then the least load goes short or output over, then reserves, caps and N-1 are missed by the least, and
 * only then does cost count. A remote unit, whose cost is unknown here, counts as an average one.
 */
public final class BestEfforts {
    /** A MW out of balance costs this many times the dearest MWh, and a MW or tonne of another limit a tenth of that. */
    private static final double IMBALANCE_FACTOR = 1000;

    private static final double OTHER_LIMITS_SHARE = 0.1;
    private static final double LOST_LOAD_SHARE = 0.002;

    /** Linearisations of the losses, and the imbalance at which they stop. */
    private static final int MOST_SOLVES = 25;

    private static final double SETTLED_MW = 1e-4;

    private BestEfforts() {}

    /** For each stage. */
    public static List<IntervalResult.BestEffort> of(Window window, Deadline deadline) {
        Schedule schedule = schedule(window, false, deadline);
        return IntStream.range(0, window.stages())
                .mapToObj(stage -> report(schedule, stage))
                .toList();
    }

    /**
     * Its window has units of its own for what is missed.
     *
     * @param sheds whether load that the request lets go at a price is shed before anything is missed
     */
    static Schedule schedule(Window window, boolean sheds, Deadline deadline) {
        DoubleSummaryStatistics slopes = window.units.stream()
                .filter(unit -> unit.owner() == null && unit.kind().producing())
                .flatMapToDouble(unit -> unit.program().variables().stream()
                        .filter(variable -> variable.priced() == UnitProgram.Priced.AS_ENERGY
                                && variable.upper() < unit.kind().standInMw() / 2)
                        .mapToDouble(
                                variable -> variable.slopeAbove(unit.offer().costOf(variable), variable.upper())))
                .summaryStatistics();
        double miss = IMBALANCE_FACTOR * Math.max(Math.max(slopes.getMax(), -slopes.getMin()), 1);
        List<Unit> units = window.units.stream()
                .filter(unit -> unit.kind().producing())
                .map(unit -> unit.owner() == null ? unit : unit.with(Offer.linear(slopes.getAverage())))
                .collect(Collectors.toCollection(ArrayList::new));
        Window idle = window.withUnits(units);
        window.units.stream()
                .filter(unit -> sheds && unit.kind() == Slack.SHED)
                .forEach(unit -> units.add(unit.with(Offer.linear(LOST_LOAD_SHARE * miss))));
        units.addAll(Relaxation.shedding(window, miss));
        units.addAll(Relaxation.spilling(window, miss));
        return oneWay(window.withUnits(units), miss, deadline)
                .orElseGet(() -> new Schedule(idle, startingValues(idle)));
    }

    /** Solves again for as long as a unit that must not burns power. */
    private static Optional<Schedule> oneWay(Window elastic, double miss, Deadline deadline) {
        Optional<Schedule> found = elastic.study.request.losses()
                ? withLosses(elastic, miss, deadline)
                : approach(elastic, miss, deadline).map(Relaxation.Relaxed::schedule);
        return found.flatMap(schedule -> elastic.withoutBurning(schedule.plans, (stage, bus) -> -1, false))
                .flatMap(closed -> oneWay(closed, miss, deadline))
                .or(() -> found);
    }

    private static Optional<Relaxation.Relaxed> approach(Window elastic, double miss, Deadline deadline) {
        return Relaxation.approach(elastic, penalties(Relaxation.HARD, miss), deadline)
                .or(() -> Relaxation.approach(elastic, penalties(10 * miss, miss), deadline));
    }

    private static Optional<Schedule> withLosses(Window elastic, double miss, Deadline deadline) {
        LossIteration iteration = new LossIteration(elastic, WarmStart.COLD);
        Optional<Solution> found = Optional.empty();
        for (int solves = 0; solves < MOST_SOLVES && iteration.errorMw() > SETTLED_MW; solves++) {
            Optional<Relaxation.Relaxed> next = approach(iteration.next(1, Linearisation.Purpose.STEP), miss, deadline);
            if (next.isEmpty()) {
                break;
            }
            found = Optional.of(iteration.take(next.get().solution()));
        }
        return found.map(solution -> new Schedule(iteration.tangent(), solution.values()));
    }

    private static ToDoubleFunction<Limit> penalties(double ofFlows, double miss) {
        ToDoubleFunction<Limit> network = Relaxation.flowsAt(ofFlows);
        return limit -> network.applyAsDouble(limit) > 0 ? network.applyAsDouble(limit) : OTHER_LIMITS_SHARE * miss;
    }

    /** If time runs out, each unit goes as near to where it stood as its limits allow. */
    private static double[][] startingValues(Window window) {
        return window.units.stream()
                .map(unit -> unit.program().variables().stream()
                        .mapToDouble(UnitProgram.Variable::start)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static IntervalResult.BestEffort report(Schedule schedule, int stage) {
        IntervalDraft draft = schedule.draft(schedule.plans, stage);
        double imbalance = Arrays.stream(draft.unservedMw).sum()
                - Arrays.stream(schedule.surplusMw(stage)).sum();
        double rounding = schedule.losses(stage) == null ? Relaxation.MISSED : 10 * SETTLED_MW;
        return new IntervalResult.BestEffort(
                draft.generators(),
                List.copyOf(draft.storage),
                List.copyOf(draft.dcLines),
                Math.abs(imbalance) >= rounding ? imbalance : 0);
    }
}
