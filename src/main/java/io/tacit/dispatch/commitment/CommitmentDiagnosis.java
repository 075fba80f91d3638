package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentOutcome.Impossible;
import io.tacit.dispatch.commitment.CommitmentOutcome.Obstacle;
import io.tacit.dispatch.commitment.CommitmentOutcome.Undecided;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.ProgramScope.LimitKind;
import io.tacit.dispatch.commitment.ProgramWriter.Miss;
import io.tacit.dispatch.commitment.UnitRules.Waiver;
import io.tacit.highs.HighsMip;
import io.tacit.highs.HighsMip.Ending;
import io.tacit.highs.HighsStatus;
import io.tacit.powerflow.Network;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says why a window has no commitment. Bisection finds the first period that cannot be met. Its limits are then brought
 * in one kind at a time, and the first that must be missed is named, with the least amount.
 */
final class CommitmentDiagnosis {
    private static final double TOLERANCE = 1e-5;
    private static final double AMOUNT_GAP = 1e-4;

    /** The least by which the tested limits are missed, and which are. */
    private record Finding(double amount, List<Miss> missed) {}

    /** Ends the diagnosis when a program was not solved. */
    private static final class Unsolved extends Exception {
        private static final long serialVersionUID = 1;

        Unsolved(Ending ending) {
            super(ending.failure().isEmpty() ? "The search for the cause was cut short." : ending.failure());
        }
    }

    private final CommitmentModel model;
    private final SearchClock clock;
    /** A dispatch of the most periods known to have one. */
    private @Nullable Operation met;

    CommitmentDiagnosis(CommitmentModel model, SearchClock clock) {
        this.model = model;
        this.clock = clock;
    }

    /** The first period that adding up shows to be out of balance, or the number of periods. */
    static int firstEvident(CommitmentModel model) {
        return IntStream.range(0, model.periods)
                .filter(t -> evident(model, t))
                .findFirst()
                .orElse(model.periods);
    }

    private static boolean evident(CommitmentModel model, int t) {
        return evidentShortMw(model, t) != 0;
    }

    /** Negative for a surplus, and 0 if adding up shows neither. */
    private static double evidentShortMw(CommitmentModel model, int t) {
        CommitmentProblem problem = model.problem;
        Period period = problem.periods().get(t);
        double most = 0;
        double least = 0;
        for (int bus = 0; bus < period.network().buses(); bus++) {
            least -= period.drawnMw(bus);
            most -= period.drawnMw(bus) - (problem.lostLoadPrice() == null ? 0 : Math.max(period.demandMw()[bus], 0));
        }
        for (UnitRules unit : model.units) {
            if (unit.states[t] != Forced.OFF) {
                most += unit.states[t] == Forced.ON ? unit.capacityMw[t] : Math.max(unit.capacityMw[t], 0);
                least += unit.states[t] == Forced.ON ? unit.floorMw[t] : Math.min(unit.floorMw[t], 0);
            }
        }
        for (CommitmentProblem.Reservoir store : problem.stores()) {
            most += store.storage().dischargeMw();
            least -= store.storage().chargeMw();
        }
        if (most < -TOLERANCE) {
            return -most;
        }
        return least > TOLERANCE && problem.dcLines().isEmpty() ? -least : 0;
    }

    CommitmentOutcome explain() {
        try {
            int period = firstUnmet();
            if (evident(model, period)
                    && model.problem.periods().get(period).network().islands() == 1) {
                return byAddingUp(period);
            }
            // A forced stop can leave no way to reach the period at all, unless earlier ones give way too.
            for (int from : new int[] {period, 0}) {
                for (LimitKind kind : LimitKind.values()) {
                    ProgramScope scope = new ProgramScope(period + 1, kind, from);
                    Finding finding = present(kind) ? solve(model, scope) : new Finding(0, List.of());
                    if (finding == null) {
                        break;
                    }
                    if (!finding.missed().isEmpty()) {
                        return describe(scope, finding);
                    }
                }
            }
            return new Undecided("No commitment exists, but no one limit was found to be the cause.");
        } catch (Unsolved unsolved) {
            int period = firstEvident(model);
            return period < model.periods && !clock.stop.getAsBoolean()
                    ? byAddingUp(period)
                    : new Undecided("No commitment exists. " + unsolved.getMessage());
        }
    }

    private Impossible byAddingUp(int period) {
        double shortMw = evidentShortMw(model, period);
        Obstacle cause = shortMw > 0 ? Obstacle.CAPACITY : Obstacle.MINIMUM_GENERATION;
        if (!evident(new CommitmentModel(model.problem, model.gap, Waiver.RAMPS_AND_TIMES), period)) {
            cause = shortMw > 0 ? Obstacle.MINIMUM_DOWN_TIME : Obstacle.MINIMUM_UP_TIME;
        }
        Network network = model.problem.periods().get(period).network();
        List<Integer> islands = IntStream.range(0, network.islands())
                .mapToObj(network::referenceOf)
                .toList();
        return new Impossible(period, cause, Math.abs(shortMw), islands);
    }

    private int firstUnmet() throws Unsolved {
        int low = 0;
        int high = Math.min(firstEvident(model), model.periods - 1);
        // A period that is evidently unmet is most often the first.
        int probe = firstEvident(model) < model.periods ? high - 1 : high / 2;
        while (low < high) {
            if (!canMeet(probe + 1)) {
                high = probe;
            } else {
                low = probe + 1;
            }
            probe = (low + high) / 2;
        }
        return high;
    }

    private boolean canMeet(int periods) throws Unsolved {
        Incumbent any = new Incumbent(new SearchLimits(Double.POSITIVE_INFINITY, clock.remaining()), clock);
        Ending ending = new CommitmentSearch(model.first(periods), clock, any).run();
        if (any.best() == null && !CommitmentSearch.infeasible(ending)) {
            throw new Unsolved(ending);
        }
        met = any.best() == null ? met : any.best();
        return any.best() != null;
    }

    private boolean present(LimitKind kind) {
        CommitmentProblem problem = model.problem;
        return switch (kind) {
            case BALANCE -> true;
            case STORAGE -> !problem.stores().isEmpty();
            case FLOW -> !problem.branches().isEmpty();
            case SECURITY ->
                problem.insecurityPrice() == null
                        && problem.periods().stream().anyMatch(period -> period.screen() != null);
            case RESERVE -> !problem.reserves().isEmpty();
            case EMISSION -> !problem.emissionLimits().isEmpty();
        };
    }

    private Impossible describe(ProgramScope scope, Finding finding) throws Unsolved {
        Miss first = finding.missed().get(0);
        Obstacle cause = first.limit().cause();
        List<Integer> elements = finding.missed().stream()
                .filter(miss -> miss.limit().cause() == cause)
                .map(miss -> miss.limit().element())
                .distinct()
                .toList();
        return new Impossible(
                scope.periods() - 1,
                scope.tested() == LimitKind.BALANCE ? imbalance(scope, first.below()) : cause,
                finding.amount(),
                elements);
    }

    /** The rule whose lifting would restore the balance. */
    private Obstacle imbalance(ProgramScope scope, boolean isShort) throws Unsolved {
        if (balances(scope, Waiver.RAMPS)) {
            return isShort ? Obstacle.RAMP_UP : Obstacle.RAMP_DOWN;
        }
        if (balances(scope, Waiver.RAMPS_AND_TIMES)) {
            return isShort ? Obstacle.MINIMUM_DOWN_TIME : Obstacle.MINIMUM_UP_TIME;
        }
        return isShort ? Obstacle.CAPACITY : Obstacle.MINIMUM_GENERATION;
    }

    private boolean balances(ProgramScope scope, Waiver waiver) throws Unsolved {
        CommitmentModel lenient = new CommitmentModel(model.problem, model.gap, waiver);
        if (evident(lenient, scope.periods() - 1)) {
            return false;
        }
        Finding finding = solve(lenient, scope);
        return finding != null && finding.missed().isEmpty();
    }

    /** Null if the limits that are not tested cannot be met. */
    private @Nullable Finding solve(CommitmentModel of, ProgramScope scope) throws Unsolved {
        while (true) {
            HighsMip program = new HighsMip();
            program.option("mip_rel_gap", AMOUNT_GAP);
            Formulation formulation = new Formulation(of, program, scope, of.states());
            if (met != null) {
                formulation.suggest(program, met.on);
            }
            Ending ending = program.solve(clock.remaining(), clock.stop, standing -> false);
            double[] values = ending.standing().values();
            if (CommitmentSearch.infeasible(ending)) {
                return null;
            }
            if (ending.status() != HighsStatus.OPTIMAL || values == null) {
                throw new Unsolved(ending);
            }
            Operation operation = formulation.read(values);
            boolean loose = of.flows
                    .scan(operation, scope.periodsWith(LimitKind.FLOW), scope.periodsWith(LimitKind.SECURITY))
                    .added();
            loose |= !of.withinEmissionLimits(operation, scope.periodsWith(LimitKind.EMISSION)) && of.touch(operation);
            if (!loose) {
                return new Finding(
                        ending.standing().objective(),
                        formulation.writer.misses.stream()
                                .filter(miss -> values[miss.column()] > TOLERANCE)
                                .toList());
            }
        }
    }
}
