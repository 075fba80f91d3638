package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.central.CentralSolver;
import io.tacit.dispatch.diagnosis.Adequacy;
import io.tacit.dispatch.diagnosis.Diagnosis;
import io.tacit.dispatch.diagnosis.LossDiagnosis;
import io.tacit.dispatch.distributed.AgentSolver;
import io.tacit.dispatch.losses.LossIteration;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Linearisation;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.LimitRows;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a window as it stands: the solver asked for, the certificate, and the fallback. It ends with an audit
 * that holds, with an explanation, or with neither.
 */
final class Attempt {
    /** A fallback, an explanation or a best effort gets at least this long, however short the agents' limit. */
    private static final double LEAST_CENTRAL_SECONDS = 60;

    final Window window;
    final List<String> warnings = new ArrayList<>();
    Solver solvedBy;
    IntervalResult.@Nullable CertifiedBy certifiedBy;

    @Nullable
    Audit audit;

    @Nullable
    Explanation explanation;

    /** Why the last solver gave no result. */
    String failure = "";

    /** Whether a fallback was due, and remote units stood in its way. */
    boolean leftToHolding;

    /** So far, even if an owner's absence ended the attempt. */
    final List<AgentSession> sessions = new ArrayList<>();

    /** Of the last session. */
    RemoteUnits remoteUnits;

    private final @Nullable Owners owners;
    private final DispatchRequest request;
    private final WarmStart start;
    private final Deadline deadline;
    private boolean unbounded;
    private boolean byRounds = true;

    Attempt(Window window, WarmStart start, @Nullable Owners owners, Deadline deadline) {
        this.window = window;
        this.start = start;
        this.owners = owners;
        this.deadline = deadline;
        request = window.study.request;
        solvedBy = request.solver();
        remoteUnits = new RemoteUnits(window, owners, deadline);
        sessions.add(new AgentSession(remoteUnits));
    }

    /** @throws Owners.Absence when an owner is lost */
    void run() {
        explanation = inadequacy().orElse(null);
        try {
            warnings.addAll(remoteUnits.open());
            if (explanation == null && (request.solver() == Solver.CENTRAL || window.units.isEmpty())) {
                centrally(request.timeLimitSeconds());
            } else if (explanation == null) {
                byAgents();
            }
        } catch (CancellationException whileWaitingForOwners) {
            judge(SolverOutcome.UNFINISHED, "The agents", request.timeLimitSeconds());
        }
        if (audit == null
                && explanation == null
                && !unbounded
                && request.solver() != Solver.CENTRAL
                && request.fallback()) {
            leftToHolding = !remoteUnits.seats().isEmpty();
            if (!leftToHolding) {
                fallBack();
            }
        }
    }

    /** Goes straight to the fallback, after another attempt's failure. */
    void takeOver(String earlierFailure) {
        failure = earlierFailure;
        if (inadequacy().isEmpty()) {
            fallBack();
        }
    }

    /** In place of {@link #run}, for a window that is known not to be met. The owners are still met, to hear the best effort. */
    void concede(Explanation known) {
        explanation = known;
        try {
            warnings.addAll(remoteUnits.open());
        } catch (CancellationException whileWaitingForOwners) {
            stopIfCancelled();
        }
    }

    /** For work that the operator does by itself, from now. */
    Deadline centralDeadline() {
        return Deadline.in(centralSeconds(), deadline.cancelled());
    }

    private Optional<Explanation> inadequacy() {
        return Adequacy.shortfall(window)
                .flatMap(found -> request.losses() ? LossDiagnosis.despiteLosses(found) : Optional.of(found));
    }

    private void byAgents() {
        solve(this::sit, "The agents", request.timeLimitSeconds());
        if (audit != null) {
            certifiedBy = byRounds ? IntervalResult.CertifiedBy.ROUNDS : IntervalResult.CertifiedBy.CLOSING_STEPS;
        }
    }

    /** A later linearisation may have more agents, so it has a meeting of its own. */
    private SolverOutcome sit(Window linearised, WarmStart from) {
        AgentSession session = sessions.get(sessions.size() - 1);
        if (session.log != null) {
            session.close();
            remoteUnits = new RemoteUnits(linearised, owners, deadline);
            session = new AgentSession(remoteUnits);
            sessions.add(session);
            remoteUnits.open();
        }
        AgentSolver agents = new AgentSolver(linearised, from, remoteUnits, deadline);
        SolverOutcome outcome;
        try {
            outcome = agents.solve();
        } finally {
            session.communication = agents.communication();
            session.log = agents.log();
        }
        if (outcome.solution() != null
                && byRounds
                && linearised.linearisation.purpose() != Linearisation.Purpose.POLISH) {
            byRounds = agents.certifiedByRounds();
            agents.rescuedAfter()
                    .ifPresent(rounds -> warnings.add("The rounds had used their budget of work after " + rounds
                            + " rounds, so closing steps took over."));
        }
        return outcome;
    }

    private void fallBack() {
        solvedBy = Solver.CENTRAL;
        warnings.add(failure + ", so the central solver took over.");
        centrally(centralSeconds());
    }

    private void centrally(double seconds) {
        Deadline own = Deadline.in(seconds, deadline.cancelled());
        solve(
                (linearised, from) -> new CentralSolver(linearised, LimitRows.of(linearised, from), own).solve(),
                "The central solver",
                seconds);
    }

    private void solve(BiFunction<Window, WarmStart, SolverOutcome> solver, String name, double seconds) {
        if (!request.losses()) {
            judge(solver.apply(window, start), name, seconds);
            return;
        }
        boolean central = solvedBy == Solver.CENTRAL || window.units.isEmpty();
        LossIteration iteration = new LossIteration(window, start);
        LossRun run = new LossRun(
                iteration, solver, solution -> new Audit(window, solution, remoteUnits), () -> remoteUnits, central);
        SolverOutcome outcome = run.run();
        if (outcome.ending() == SolverOutcome.Ending.INFEASIBLE) {
            // A tangent far from every schedule proves nothing, so the verdict is checked at the nearest one.
            LossDiagnosis diagnosis = new LossDiagnosis(window, centralDeadline());
            explanation = diagnosis.explain().orElse(null);
            stopIfCancelled();
            if (explanation != null) {
                return;
            }
            if (!central) {
                warnings.add(
                        "The agents' first loss factors left no feasible schedule, so the operator found others centrally.");
            }
            iteration.restartAt(diagnosis.nearest);
            outcome = run.run();
        }
        Audit checked = run.audit;
        if (outcome.solution() == null || checked == null) {
            judge(outcome, name, seconds);
            return;
        }
        certify(checked, name);
        if (audit != null && (central || request.closingSteps())) {
            audit = run.polished(audit);
            stopIfCancelled();
        }
    }

    private void judge(SolverOutcome outcome, String solver, double seconds) {
        stopIfCancelled();
        if (outcome.ending() == SolverOutcome.Ending.INFEASIBLE) {
            explanation = (request.losses()
                            ? new LossDiagnosis(window, centralDeadline()).explain()
                            : new Diagnosis(window, centralDeadline()).explain())
                    .orElse(null);
            stopIfCancelled();
            failure = solver + " found no feasible schedule, but the cause could not be confirmed";
        } else if (outcome.solution() == null) {
            failure = solver
                    + (outcome.ending() == SolverOutcome.Ending.TOO_LARGE
                            ? " needs a larger heap for this many binding limits"
                            : " did not reach a certified schedule within " + Words.number(seconds) + " s");
        } else {
            certify(new Audit(window, outcome.solution(), remoteUnits), solver);
        }
    }

    private void certify(Audit checked, String solver) {
        unbounded = !checked.unbounded().isEmpty();
        Optional<Certificate> failed = checked.failure();
        if (unbounded) {
            failure = "The cost has no lower bound: " + Words.list(checked.unbounded())
                    + " can trade without limit; give them finite limits";
        } else if (failed.isPresent()) {
            failure = solver + " ended on a schedule that fails the certificate ("
                    + failed.get().figures() + ")";
        } else {
            audit = checked;
        }
    }

    private double centralSeconds() {
        return Math.max(request.timeLimitSeconds(), LEAST_CENTRAL_SECONDS);
    }

    void stopIfCancelled() {
        if (deadline.cancelled().getAsBoolean()) {
            throw new CancellationException("interval " + window.interval(0).index + " was cancelled");
        }
    }
}
