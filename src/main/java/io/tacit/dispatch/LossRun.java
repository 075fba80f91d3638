package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.audit.RemoteAccounts;
import io.tacit.dispatch.losses.LossIteration;
import io.tacit.dispatch.model.Linearisation.Purpose;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has a solver take one linearisation of the losses after another, ever more exactly, until the true audit holds. */
final class LossRun {
    private static final int MOST_SOLVES = 60;

    /** In multiples of a solver's usual tolerances. */
    private static final double FIRST_LOOSENESS = 4000;

    private static final double LEAST_LOOSENESS = 1e-3;

    /** A solve is made this much more exact than the tangent before it turned out to be. */
    private static final double FORESIGHT = 0.03;

    /** A certified answer whose tangent missed less than this share of the demand's worth is not polished. */
    private static final double POLISHED = 1e-13;

    private final LossIteration iteration;
    private final BiFunction<Window, WarmStart, SolverOutcome> solver;
    private final Function<Solution, Audit> auditor;
    private final Supplier<RemoteAccounts> remote;
    private final boolean exact;

    /** Of the solution that {@link #run} returned. */
    @Nullable
    Audit audit;

    /** An {@code exact} solver has no use for looser tolerances. */
    LossRun(
            LossIteration iteration,
            BiFunction<Window, WarmStart, SolverOutcome> solver,
            Function<Solution, Audit> auditor,
            Supplier<RemoteAccounts> remote,
            boolean exact) {
        this.iteration = iteration;
        this.solver = solver;
        this.auditor = auditor;
        this.remote = remote;
        this.exact = exact;
    }

    /** A solution that it returns may still fail its audit, if the losses did not settle. */
    SolverOutcome run() {
        double looseness = exact ? 1 : FIRST_LOOSENESS;
        for (int solves = 1; ; solves++) {
            // Once nothing moves, the curvature adds only the rounding of its chords to the central solver's prices.
            boolean atRest = exact && audit != null && iteration.missedShare() < POLISHED && solves % 2 == 0;
            SolverOutcome outcome = solver.apply(
                    atRest ? iteration.tangent() : iteration.next(looseness, Purpose.STEP), iteration.start());
            if (outcome.solution() == null) {
                return outcome;
            }
            Solution solution = iteration.take(outcome.solution(), remote.get());
            if (iteration.stranded()) {
                return SolverOutcome.INFEASIBLE;
            }
            if (solves >= MOST_SOLVES || (looseness <= 1 && iteration.errorMw() <= Certificate.POWER_TOLERANCE_MW)) {
                audit = auditor.apply(solution);
                if (solves >= MOST_SOLVES || audit.failure().isEmpty()) {
                    return SolverOutcome.solved(solution);
                }
            }
            // At full exactness, a failed audit after a small step is the solver's own error, so more is asked of it.
            double wanted = FORESIGHT * iteration.missedShare() / (Certificate.GAP_TOLERANCE / 2);
            looseness = looseness > 1
                    ? Math.max(Math.min(wanted, looseness / 2), 1)
                    : Math.max(wanted < 1 ? looseness / 3 : looseness, LEAST_LOOSENESS);
        }
    }

    /** One more step from a certified answer, which is kept unless the new one's gap is smaller. */
    Audit polished(Audit certified) {
        if (iteration.missedShare() < POLISHED && exact) {
            return certified;
        }
        Solution found = solver.apply(iteration.next(1, Purpose.POLISH), iteration.start())
                .solution();
        Audit after = found == null ? certified : auditor.apply(iteration.take(found, remote.get()));
        return after.failure().isEmpty()
                        && after.certificate(0).relativeGap()
                                <= certified.certificate(0).relativeGap()
                ? after
                : certified;
    }
}
