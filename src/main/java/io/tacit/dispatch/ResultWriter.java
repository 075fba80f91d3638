package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.diagnosis.BestEfforts;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.units.Capability;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes out a window's results from its last attempt, and what each interval hands to the next. */
final class ResultWriter {
    private final Attempt attempt;
    private final Window window;
    private final int kept;
    private final List<String> held;

    /** By stage; empty unless the window is infeasible. */
    private final List<IntervalResult.BestEffort> bestEfforts;

    private final @Nullable CommitmentReport commitment;

    ResultWriter(Attempt attempt, int kept, @Nullable CommitmentReport commitment) {
        this.commitment = commitment;
        this.attempt = attempt;
        this.kept = kept;
        window = attempt.window;
        held = window.allUnits().stream()
                .filter(unit -> unit.kind().held())
                .map(Unit::id)
                .toList();
        bestEfforts = attempt.explanation == null ? List.of() : BestEfforts.of(window, attempt.centralDeadline());
        attempt.stopIfCancelled();
    }

    /** The window's messages, time and {@code warnings} go on its first interval. */
    DispatchedWindow write(MessageTally tally, List<String> warnings, long startedNanos) {
        Audit audit = attempt.audit;
        List<StageReport> reports = audit == null
                ? List.of()
                : IntStream.range(0, window.stages())
                        .mapToObj(stage -> new StageReport(audit, stage))
                        .toList();
        double millis = Math.round((System.nanoTime() - startedNanos) / 1e4) / 100.0;
        List<Dispatched> dispatched = new ArrayList<>();
        List<IntervalResult> lookAhead = new ArrayList<>();
        Carryover carryover = window.inputs.before();
        for (int stage = 0; stage < (audit == null ? kept : window.stages()); stage++) {
            IntervalResult.Communication sent = stage == 0 ? tally.communication() : IntervalResult.Communication.NONE;
            IntervalResult.Communication communication = new IntervalResult.Communication(
                    tally.communication().agents(),
                    sent.rounds(),
                    sent.broadcasts(),
                    sent.coordinationMessages(),
                    sent.bytes(),
                    attempt.certifiedBy);
            List<String> told = new ArrayList<>(stage == 0 ? warnings : List.of());
            warnOfJumps(stage, told);
            told.addAll(stage == 0 && commitment != null ? commitment.warnings() : List.of());
            told.addAll(stage == 0 ? attempt.warnings : List.of());
            IntervalResult result = audit == null
                    ? withoutSchedule(stage, stage == 0 ? millis : 0, communication, told)
                    : optimal(audit, reports, stage, stage == 0 ? millis : 0, communication, told);
            if (stage < kept) {
                carryover = after(carryover, result, stage);
                carryover = commitment == null ? carryover : carryover.withHours(commitment.hoursAfter(stage));
                dispatched.add(new Dispatched(result, stage == 0 ? tally.log() : null, carryover));
            } else {
                lookAhead.add(result);
            }
        }
        return new DispatchedWindow(dispatched, lookAhead);
    }

    /** Only a window's last kept interval hands on its multipliers. */
    private Carryover after(Carryover before, IntervalResult result, int stage) {
        Audit audit = attempt.audit;
        IntervalResult.BestEffort effort = result.bestEffort();
        if (audit != null) {
            return before.after(
                    result.generators(),
                    result.storage(),
                    stage == kept - 1
                            ? WarmStart.after(window, audit.solution, kept).prices()
                            : Map.of());
        }
        return effort != null
                ? before.after(effort.generators(), effort.storage(), before.multipliers())
                : before.keeping(window.generators(stage).stream()
                        .map(unit -> unit.generator().id())
                        .collect(Collectors.toSet()));
    }

    private void warnOfJumps(int stage, List<String> warnings) {
        List<String> jumping = window.generators(stage).stream()
                .filter(Capability::jumps)
                .map(unit -> unit.generator().id())
                .toList();
        if (!jumping.isEmpty()) {
            warnings.add("The limits of " + Words.list(jumping)
                    + " lie beyond ramp reach; the limits are kept and the ramp is not.");
        }
    }

    private IntervalResult withoutSchedule(
            int stage, double millis, IntervalResult.Communication communication, List<String> warnings) {
        Interval interval = window.interval(stage);
        Explanation why = attempt.explanation;
        String sentence = why == null
                ? attempt.failure + "."
                : why.sentence() + (held.isEmpty() ? "" : " That is with " + Words.list(held) + " held.");
        return new IntervalResult(
                interval.index,
                window.study.timeline.start(interval.index),
                interval.minutes,
                why == null ? IntervalResult.Status.NOT_CONVERGED : IntervalResult.Status.INFEASIBLE,
                attempt.solvedBy,
                sentence,
                why == null ? null : why.shortfall(),
                null,
                0,
                0,
                Arrays.stream(interval.demandMw).sum(),
                0,
                millis,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null,
                null,
                communication,
                held,
                List.copyOf(warnings),
                List.of(),
                List.of(),
                0,
                0,
                0,
                null,
                List.of(),
                span(),
                why == null ? null : bestEfforts.get(stage));
    }

    private IntervalResult optimal(
            Audit audit,
            List<StageReport> reports,
            int stage,
            double millis,
            IntervalResult.Communication communication,
            List<String> warnings) {
        Interval interval = window.interval(stage);
        StageReport report = reports.get(stage);
        Owners.Account account = audit.account(stage);
        warnings.addAll(report.warnings());
        if (!held.isEmpty()) {
            warnings.add(heldInWords(report));
        }
        return new IntervalResult(
                interval.index,
                window.study.timeline.start(interval.index),
                interval.minutes,
                IntervalResult.Status.OPTIMAL,
                attempt.solvedBy,
                null,
                null,
                account.cost().value(),
                account.reserveCost().value(),
                account.emissionCost().value(),
                Arrays.stream(interval.demandMw).sum(),
                report.unservedMw(),
                millis,
                report.generators,
                report.buses,
                report.branches,
                report.groups(),
                report.emissions(),
                report.reserves(),
                audit.security(stage),
                audit.certificate(stage),
                communication,
                held,
                List.copyOf(warnings),
                List.copyOf(report.draft.storage),
                List.copyOf(report.draft.dcLines),
                audit.schedule.lossMw(stage),
                report.generators.stream()
                        .mapToDouble(IntervalResult.GeneratorResult::curtailedMw)
                        .sum(),
                commitment == null ? 0 : commitment.startCost(stage),
                commitment == null ? null : commitment.result(stage, reports),
                List.copyOf(report.draft.priceSetBy),
                span(),
                null);
    }

    private IntervalResult.@Nullable WindowResult span() {
        return window.stages() == 1 ? null : new IntervalResult.WindowResult(window.interval(0).index, window.stages());
    }

    private String heldInWords(StageReport report) {
        Stream<String> generators = report.generators.stream()
                .filter(unit -> held.contains(unit.id()))
                .map(unit -> unit.id() + " at " + Words.number(unit.mw()) + " MW"
                        + (window.inputs.before().outputsMw().containsKey(unit.id()) ? "" : " (no last setpoint)"));
        Stream<String> stores = report.draft.storage.stream()
                .map(IntervalResult.StorageResult::id)
                .filter(held::contains)
                .map(id -> id + " idle");
        return "Held: " + Words.list(Stream.concat(generators, stores).toList())
                + ". The schedule is optimal for the other units only, and its cost is incomplete: that of a held unit is unknown.";
    }
}
