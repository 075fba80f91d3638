package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.audit.Schedule;
import io.tacit.dispatch.central.CentralSolver;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LimitRows;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.Unit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** An interval without its costs, solved centrally under looser rules to find out what stands in its way. */
final class Relaxation {
    static final double HARD = Double.POSITIVE_INFINITY;
    /** Per MW or tonne missed, against tie-breaking costs of about {@link #TIE_BREAK}. */
    static final double MISS = 1000;
    /** Less than this is rounding. */
    static final double MISSED = 1e-6;

    private static final double TIE_BREAK = 1e-4;

    /** One that is not {@code whole} ran out of time or memory, and keeps to only some of the limits. */
    record Relaxed(Schedule schedule, Solution solution, boolean whole) {}

    final Interval interval;
    private final Deadline deadline;

    Relaxation(Interval given, Deadline deadline) {
        this.deadline = deadline;
        // With equal costs every schedule would tie, and the simplex method would wander among them.
        Random spread = new Random(0);
        interval = given.withUnits(given.units.stream()
                .map(unit -> new Unit(
                        unit.id(),
                        unit.role(),
                        unit.generator(),
                        unit.bus(),
                        unit.terms().withoutCharges(),
                        Offer.linear(TIE_BREAK * (1 + spread.nextDouble()))))
                .toList());
    }

    /** The balances hold, flows cost {@code penalty} for each MW too many, and other limits are left out. */
    static ToDoubleFunction<Limit> flowsAt(double penalty) {
        return limit -> limit instanceof Limit.Flow ? penalty : limit instanceof Limit.Balance ? HARD : 0;
    }

    Relaxation withoutRamps() {
        return new Relaxation(interval.withoutRamps(), deadline);
    }

    /** Empty when even these rules cannot be met, or time ran out. A {@code lossPenalty} of 0 leaves N-1 out. */
    Optional<Relaxed> solve(ToDoubleFunction<Limit> penalties, double lossPenalty) {
        return approach(interval, penalties, lossPenalty).filter(Relaxed::whole);
    }

    /** Under the network's limits alone, at this penalty and with other units. It may come back unfinished. */
    Optional<Relaxed> approachWith(List<Unit> units, double flowPenalty) {
        return approach(interval.withUnits(units), flowsAt(flowPenalty), 0);
    }

    private Optional<Relaxed> approach(Interval relaxed, ToDoubleFunction<Limit> penalties, double lossPenalty) {
        CentralSolver solver =
                new CentralSolver(relaxed, new LimitRows(relaxed, penalties, lossPenalty, Map.of()), deadline);
        SolverOutcome attempt = solver.solve();
        return Optional.ofNullable(attempt.solution())
                .or(() -> attempt.ending() == SolverOutcome.Ending.INFEASIBLE ? Optional.empty() : solver.lastPass())
                .map(found ->
                        new Relaxed(new Schedule(relaxed, found.quantities()), found, attempt.solution() != null));
    }
}
