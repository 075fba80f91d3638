package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.central.CentralSolver;
import io.tacit.dispatch.diagnosis.Adequacy;
import io.tacit.dispatch.diagnosis.Diagnosis;
import io.tacit.dispatch.diagnosis.Explanation;
import io.tacit.dispatch.distributed.AgentSolver;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LimitRows;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.study.Words;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes one interval from its problem to its result: the solver asked for, the certificate, and the fallback. */
final class IntervalRun {
    /** A fallback or an explanation gets at least this long, however short the agents' limit. */
    private static final double LEAST_CENTRAL_SECONDS = 60;

    private final Interval interval;
    private final RemoteUnits remoteUnits;
    private final DispatchRequest request;
    private final Carryover before;
    private final Deadline deadline;
    private final BooleanSupplier cancelled;
    private final ResultWriter report;
    private @Nullable CommunicationLog log;
    /** Why the last solver gave no result. */
    private String failure = "";

    private boolean leftToHolding;

    /** The interval has its relays, if agents are to solve it. */
    IntervalRun(Interval interval, RemoteUnits remoteUnits, Carryover before, Deadline deadline, long startedNanos) {
        request = interval.study.request;
        this.interval = interval;
        this.remoteUnits = remoteUnits;
        this.before = before;
        this.deadline = deadline;
        cancelled = deadline.cancelled();
        report = new ResultWriter(interval, startedNanos);
    }

    Dispatched run() {
        return Adequacy.shortfall(interval)
                .map(explanation -> withoutSchedule(report.infeasible(explanation)))
                .or(this::asRequested)
                .or(this::fallBack)
                .orElseGet(this::notConverged);
    }

    /** Goes straight to the fallback, after another run's failure. */
    Dispatched takeOver(String earlierFailure) {
        failure = earlierFailure;
        return Adequacy.shortfall(interval).isPresent()
                ? notConverged()
                : fallBack().orElseGet(this::notConverged);
    }

    /** Why a fallback was due, if remote units stood in its way. */
    Optional<String> failureLeftToHolding() {
        return leftToHolding ? Optional.of(failure) : Optional.empty();
    }

    /** So far, even if an owner's absence ended the run. */
    IntervalResult.Communication communication() {
        return report.communication;
    }

    @Nullable
    CommunicationLog log() {
        return log;
    }

    private Dispatched notConverged() {
        return withoutSchedule(report.notConverged(failure + "."));
    }

    private Optional<Dispatched> asRequested() {
        try {
            remoteUnits.open().forEach(report::warn);
            return request.solver() == Solver.CENTRAL || interval.units.isEmpty()
                    ? centrally(request.timeLimitSeconds())
                    : byAgents();
        } catch (CancellationException whileWaitingForOwners) {
            return judge(SolverOutcome.UNFINISHED, "The agents", request.timeLimitSeconds());
        }
    }

    private Optional<Dispatched> byAgents() {
        AgentSolver agents = new AgentSolver(interval, remoteUnits, before.multipliers(), deadline);
        SolverOutcome attempt;
        try {
            attempt = agents.solve();
        } finally {
            report.communication = agents.communication();
            log = agents.log();
        }
        return judge(attempt, "The agents", request.timeLimitSeconds());
    }

    private Optional<Dispatched> fallBack() {
        if (request.solver() == Solver.CENTRAL || !request.fallback()) {
            return Optional.empty();
        }
        if (!remoteUnits.seats().isEmpty()) {
            leftToHolding = true;
            return Optional.empty();
        }
        report.solvedBy = Solver.CENTRAL;
        report.warn(failure + ", so the central solver took over.");
        return centrally(centralSeconds());
    }

    private Optional<Dispatched> centrally(double seconds) {
        return judge(
                new CentralSolver(
                                interval, LimitRows.of(interval, before.multipliers()), Deadline.in(seconds, cancelled))
                        .solve(),
                "The central solver",
                seconds);
    }

    private Optional<Dispatched> judge(SolverOutcome attempt, String solver, double seconds) {
        stopIfCancelled();
        if (attempt.ending() == SolverOutcome.Ending.INFEASIBLE) {
            Optional<Explanation> explanation =
                    new Diagnosis(interval, Deadline.in(centralSeconds(), cancelled)).explain();
            stopIfCancelled();
            failure = solver + " found no feasible schedule, but the cause could not be confirmed";
            return explanation.map(found -> withoutSchedule(report.infeasible(found)));
        }
        if (attempt.solution() == null) {
            failure = solver
                    + (attempt.ending() == SolverOutcome.Ending.TOO_LARGE
                            ? " needs a larger heap for this many binding limits"
                            : " did not reach a certified schedule within " + Words.number(seconds) + " s");
            return Optional.empty();
        }
        Audit audit = new Audit(interval, attempt.solution(), remoteUnits);
        if (!audit.unbounded().isEmpty()) {
            return Optional.of(withoutSchedule(report.notConverged("The cost has no lower bound: "
                    + Words.list(audit.unbounded()) + " can trade without limit; give them finite limits.")));
        }
        if (!audit.certificate.holds()) {
            failure = solver + " ended on a schedule that fails the certificate (" + audit.certificate.figures() + ")";
            return Optional.empty();
        }
        return Optional.of(withSchedule(audit));
    }

    private Dispatched withSchedule(Audit audit) {
        Map<String, Double> outputs = new TreeMap<>();
        audit.schedule
                .generators()
                .forEach(setpoint -> outputs.put(setpoint.unit().id(), setpoint.mw()));
        Map<String, Double> multipliers = new TreeMap<>();
        audit.solution.multipliers().forEach((limit, multiplier) -> {
            // Priced pairs can be tens of thousands, and are found afresh.
            boolean priced = limit instanceof Limit.AfterLoss && request.insecurityPrice() != null;
            if ((multiplier != 0 && !priced) || limit instanceof Limit.Balance) {
                multipliers.put(limit.key(), multiplier);
            }
        });
        return new Dispatched(report.optimal(audit), log, new Carryover(outputs, multipliers));
    }

    /** The last feasible outputs go on, except that a unit that is now off will start afresh. */
    private Dispatched withoutSchedule(IntervalResult result) {
        Map<String, Double> outputs = new TreeMap<>(before.outputsMw());
        outputs.keySet()
                .retainAll(interval.generators.stream()
                        .map(unit -> unit.generator().id())
                        .collect(Collectors.toSet()));
        return new Dispatched(result, log, new Carryover(outputs, before.multipliers()));
    }

    private double centralSeconds() {
        return Math.max(request.timeLimitSeconds(), LEAST_CENTRAL_SECONDS);
    }

    private void stopIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("interval " + interval.index + " was cancelled");
        }
    }
}
