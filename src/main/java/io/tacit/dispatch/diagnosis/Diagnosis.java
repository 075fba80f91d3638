package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.audit.SecurityAudit;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.CapLimit;
import io.tacit.dispatch.model.limits.ContingencyLimit;
import io.tacit.dispatch.model.limits.ReserveLimit;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Explains a window that a solver has proved infeasible. It brings in one kind of limit at a time, in the order network,
 * contingencies, reserves, emission caps, and finds the least by which that kind must be missed. It needs no costs, so the
 * operator works it out centrally.
 */
public final class Diagnosis {
    private static final double HARD = Relaxation.HARD;
    private static final double MISS = Relaxation.MISS;
    private static final double MISSED = Relaxation.MISSED;

    private final Relaxation relaxation;
    private final Window window;
    private final DispatchRequest request;

    public Diagnosis(Window given, Deadline deadline) {
        relaxation = new Relaxation(given, deadline);
        window = relaxation.window;
        request = window.study.request;
    }

    /** Empty when every limit can be met after all, or time ran out. */
    public Optional<Explanation> explain() {
        return new NetworkDiagnosis(relaxation)
                .explain()
                .or(this::contingencies)
                .or(this::reserves)
                .or(this::caps);
    }

    private Optional<Explanation> contingencies() {
        if (!secured()) {
            return Optional.empty();
        }
        return relaxation
                .solve(limit -> limit.singly().get(0) instanceof ContingencyLimit
                        ? MISS
                        : Relaxation.flowsAt(HARD).applyAsDouble(limit))
                .flatMap(relaxed -> firstStage(stage -> insecure(relaxed, stage)));
    }

    private Optional<Explanation> insecure(Relaxation.Relaxed relaxed, int stage) {
        SecurityAudit audit = SecurityAudit.of(relaxed.schedule(), stage);
        SecurityReport report = audit.report(relaxed.solution().multipliers(), stage, window.weight(stage));
        List<SecurityReport.Pair> pairs = report.pairs().stream()
                .filter(pair -> pair.overloadMw() > MISSED)
                .sorted(Comparator.comparingDouble(SecurityReport.Pair::overloadMw)
                        .reversed())
                .toList();
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        String sentence = "No schedule is N-1 secure: in the least insecure one " + SecurityAudit.worstPair(report)
                + ". Set insecurityPrice to get that schedule.";
        return Optional.of(new Explanation.Builder(Shortfall.Cause.SECURITY)
                .mw(audit.worstOverloadMw)
                .branches(pairs.stream()
                        .map(SecurityReport.Pair::branch)
                        .distinct()
                        .toList())
                .outages(pairs.stream()
                        .map(SecurityReport.Pair::outage)
                        .distinct()
                        .toList())
                .at(window.inputs, stage, sentence));
    }

    private Optional<Explanation> reserves() {
        return first(
                window.study.reserves.size(),
                turn -> window.study.reserves.get(turn).shortfallPrice() != null
                        ? Optional.empty()
                        : relaxation
                                .solve(limit -> limit instanceof ReserveLimit other
                                        ? inTurn(other, other.index(), turn)
                                        : limit instanceof CapLimit ? 0 : hardOrLeftOut(limit))
                                .flatMap(relaxed -> firstStage(
                                        stage -> shortOf(new ReserveLimit(stage, turn), relaxed.schedule()))));
    }

    private Optional<Explanation> shortOf(ReserveLimit limit, Schedule schedule) {
        DispatchRequest.Reserve reserve = limit.reserve(window);
        double held = limit.heldMw(schedule);
        double mw = limit.requiredMw(window) - held;
        String sentence = "The " + limit.inWords(window.interval(limit.stage())) + " is "
                + Words.number(mw)
                + " MW short: the units can hold at most " + Words.number(held) + " MW" + given(limit.index(), 0) + ".";
        return mw > MISSED
                ? Optional.of(new Explanation.Builder(Shortfall.Cause.RESERVE)
                        .mw(mw)
                        .area(reserve.area())
                        .at(window.inputs, limit.stage(), sentence))
                : Optional.empty();
    }

    private Optional<Explanation> caps() {
        return first(
                window.study.caps.size(),
                turn -> relaxation
                        .solve(limit -> limit instanceof CapLimit other
                                ? inTurn(other, other.index(), turn)
                                : hardOrLeftOut(limit))
                        .flatMap(relaxed ->
                                firstStage(stage -> outOfReach(CapLimit.of(window, turn, stage), relaxed.schedule()))));
    }

    private Optional<Explanation> outOfReach(CapLimit limit, Schedule schedule) {
        if (limit.violation(schedule) <= 1e-9) {
            return Optional.empty();
        }
        DispatchRequest.EmissionCap cap = window.study.caps.get(limit.index());
        boolean budget = limit.stage() == Limit.WHOLE;
        double hours = budget ? window.interval(0).hours() : 1;
        double allowed = hours * limit.allowed(window);
        double least = hours * limit.emitted(schedule);
        String unit = budget ? " t" : " t/h";
        String sentence = "The " + Study.pollutant(cap.pollutant()) + (budget ? " budget of " : " cap of ")
                + Words.number(allowed) + unit
                + Words.inArea(cap.area()) + " is out of reach by " + Words.number(least - allowed) + unit
                + ": the least emission possible"
                + given(window.study.reserves.size(), limit.index()) + " is " + Words.atLeast(least) + unit + ".";
        Explanation.Builder fields = new Explanation.Builder(Shortfall.Cause.EMISSION_CAP).cap(cap, least);
        return Optional.of(
                budget
                        ? fields.overTheWindow(window.inputs, sentence)
                        : fields.at(window.inputs, limit.stage(), sentence));
    }

    private Optional<Explanation> firstStage(IntFunction<Optional<Explanation>> found) {
        return first(window.stages(), found);
    }

    static Optional<Explanation> first(int count, IntFunction<Optional<Explanation>> found) {
        return IntStream.range(0, count)
                .mapToObj(found)
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** What a least or most also rests on, besides the units' limits and the network. */
    private String given(int reserves, int caps) {
        List<String> others = new ArrayList<>();
        if (IntStream.range(0, window.stages())
                .anyMatch(stage -> window.generators(stage).stream()
                        .anyMatch(unit -> unit.narrowedByRamp() || (stage > 0 && Double.isFinite(unit.upMw()))))) {
            others.add("the ramps");
        }
        if (secured()) {
            others.add("N-1 security");
        }
        if (reserves > 0) {
            others.add(reserves < window.study.reserves.size() ? "the reserves before it" : "the reserves");
        }
        if (caps > 0) {
            others.add("the caps before it");
        }
        return others.isEmpty() ? "" : " under " + Words.list(others);
    }

    /** Earlier limits of a kind hold, the one in turn may be missed, and later ones wait. */
    private double inTurn(Limit limit, int index, int turn) {
        return index < turn ? hardOrLeftOut(limit) : index == turn ? MISS : 0;
    }

    /** A limit that may be missed at a price stands in nobody's way. */
    private double hardOrLeftOut(Limit limit) {
        return Double.isInfinite(limit.penalty(window)) ? HARD : 0;
    }

    private boolean secured() {
        return request.security() == DispatchRequest.Security.N_1 && request.insecurityPrice() == null;
    }
}
