package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.central.CentralSolver;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.BranchLimit;
import io.tacit.dispatch.model.limits.GroupLimit;
import io.tacit.dispatch.model.limits.LimitRows;
import io.tacit.dispatch.model.units.Slack;
import io.tacit.dispatch.model.units.Store;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A window without its costs, solved centrally under looser rules to find out what stands in its way. */
final class Relaxation {
    static final double HARD = Double.POSITIVE_INFINITY;

    /** Per MW or tonne missed, against tie-breaking costs of about {@link #TIE_BREAK}. */
    static final double MISS = 1000;

    /** Less than this is rounding. */
    static final double MISSED = 1e-6;

    private static final double TIE_BREAK = 1e-4;

    /** A miss in the last stage costs this share less than one in the first, so that it falls as late as it can. */
    private static final double DISCOUNT = 1e-2;

    /** One that is not {@code whole} ran out of time or memory, and keeps to only some of the limits. */
    record Relaxed(Schedule schedule, Solution solution, boolean whole) {}

    final Window window;
    private final Deadline deadline;

    Relaxation(Window given, Deadline deadline) {
        this.deadline = deadline;
        // With equal costs every schedule would tie, and the simplex method would wander among them.
        Random spread = new Random(0);
        window = given.withUnits(given.units.stream()
                .map(unit -> unit.with(unit.program().withoutCharges())
                        .with(Offer.linear(TIE_BREAK * (1 + spread.nextDouble()))))
                .toList());
    }

    /** The balances hold, flows with nothing lost cost {@code penalty} for each MW too many, and other limits are left out. */
    static ToDoubleFunction<Limit> flowsAt(double penalty) {
        return limit ->
                limit.equality() ? HARD : limit instanceof BranchLimit || limit instanceof GroupLimit ? penalty : 0;
    }

    /** A unit for each bus that makes up for what it must draw: its demand, and what its units cannot help taking. */
    static List<Unit> shedding(Window window, double price) {
        return Slack.SHED.units(window.inputs, firmMw(window, 1), discounted(window, price));
    }

    /** A unit for each bus with output that cannot be turned down, which takes that output away. */
    static List<Unit> spilling(Window window, double price) {
        return Slack.SPILL.units(window.inputs, firmMw(window, -1), discounted(window, -price));
    }

    /** By stage and bus: what may have to be drawn there, or with a sign of −1 given. A store may have to charge. */
    private static double[][] firmMw(Window window, int sign) {
        double[][] firm = new double[window.stages()][];
        Arrays.setAll(
                firm,
                stage -> Arrays.stream(window.interval(stage).demandMw)
                        .map(demand -> Math.max(sign * demand, 0))
                        .toArray());
        int perStage = window.layout.size();
        for (Unit unit : window.allUnits()) {
            double[] nearestToZero = unit.program().reach(sign > 0 && !(unit.kind() instanceof Store));
            for (int k = 0; k < nearestToZero.length && unit.kind().producing(); k++) {
                int bus = window.layout.busOf(k % perStage, unit);
                if (bus >= 0) {
                    firm[k / perStage][bus] += Math.max(-sign * nearestToZero[k], 0);
                }
            }
        }
        return firm;
    }

    private static Offer discounted(Window window, double price) {
        return new Offer(
                IntStream.range(0, window.stages())
                        .<Curve>mapToObj(stage -> new Curve.Quadratic(0, price * discount(window, stage), 0))
                        .toList(),
                0);
    }

    private static double discount(Window window, int stage) {
        return 1 - DISCOUNT * Math.max(stage, 0) / window.stages();
    }

    Relaxation withoutRamps() {
        return new Relaxation(Window.of(window.inputs.withoutRamps()).with(window.linearisation), deadline);
    }

    /** Empty when even these rules cannot be met, or time ran out. */
    Optional<Relaxed> solve(ToDoubleFunction<Limit> penalties) {
        return approach(window, penalties, deadline).filter(Relaxed::whole);
    }

    /** Under the network's limits alone, at this penalty and with other units. It may come back unfinished. */
    Optional<Relaxed> approachWith(List<Unit> units, double flowPenalty) {
        return approach(window.withUnits(units), flowsAt(flowPenalty), deadline);
    }

    static Optional<Relaxed> approach(Window relaxed, ToDoubleFunction<Limit> penalties, Deadline deadline) {
        LimitRows rows = new LimitRows(
                relaxed, limit -> penalties.applyAsDouble(limit) * discount(relaxed, limit.stage()), WarmStart.COLD);
        CentralSolver solver = new CentralSolver(relaxed, rows, deadline);
        SolverOutcome outcome = solver.solve();
        return Optional.ofNullable(outcome.solution())
                .or(() -> outcome.ending() == SolverOutcome.Ending.INFEASIBLE ? Optional.empty() : solver.lastPass())
                .map(found -> new Relaxed(new Schedule(relaxed, found.values()), found, outcome.solution() != null));
    }
}
