package io.tacit.dispatch.diagnosis;

import static io.tacit.dispatch.diagnosis.Relaxation.HARD;
import static io.tacit.dispatch.diagnosis.Relaxation.MISS;
import static io.tacit.dispatch.diagnosis.Relaxation.MISSED;
import static io.tacit.dispatch.diagnosis.Relaxation.flowsAt;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.audit.SecurityAudit;
import io.tacit.dispatch.model.Capability;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Explains an interval that a solver has proved infeasible. It brings in one kind of limit at a time, in the order
 * network, losses, reserves, emission caps, and finds the least by which that kind must be missed. It needs no costs,
 * so the operator works it out centrally.
 */
public final class Diagnosis {
    private final Relaxation relaxation;
    private final Interval interval;
    private final DispatchRequest request;

    public Diagnosis(Interval given, Deadline deadline) {
        relaxation = new Relaxation(given, deadline);
        interval = relaxation.interval;
        request = interval.study.request;
    }

    /** Empty when every limit can be met after all, or time ran out. */
    public Optional<Explanation> explain() {
        return new NetworkDiagnosis(relaxation)
                .explain()
                .or(this::losses)
                .or(this::reserves)
                .or(this::caps);
    }

    private Optional<Explanation> losses() {
        if (!secured()) {
            return Optional.empty();
        }
        return relaxation.solve(flowsAt(HARD), MISS).flatMap(relaxed -> {
            SecurityAudit audit = new SecurityAudit(
                    interval.study,
                    interval.study.screen(interval.network, request.contingencies()),
                    relaxed.schedule().flowsMw);
            SecurityReport report = audit.report(relaxed.solution().multipliers());
            List<SecurityReport.Pair> pairs = report.pairs().stream()
                    .filter(pair -> pair.overloadMw() > MISSED)
                    .sorted(Comparator.comparingDouble(SecurityReport.Pair::overloadMw)
                            .reversed())
                    .toList();
            if (pairs.isEmpty()) {
                return Optional.empty();
            }
            String sentence = "No schedule is N-1 secure: in the least insecure one " + Explanation.worstPair(report)
                    + ". Set insecurityPrice to get that schedule.";
            return Optional.of(new Explanation(
                    sentence,
                    new Shortfall(
                            Shortfall.Cause.SECURITY,
                            audit.worstOverloadMw,
                            List.of(),
                            pairs.stream()
                                    .map(SecurityReport.Pair::branch)
                                    .distinct()
                                    .toList(),
                            List.of(),
                            List.of(),
                            pairs.stream()
                                    .map(SecurityReport.Pair::outage)
                                    .distinct()
                                    .toList(),
                            null,
                            null,
                            null,
                            null)));
        });
    }

    private Optional<Explanation> reserves() {
        for (int index = 0; index < request.reserves().size(); index++) {
            DispatchRequest.Reserve reserve = request.reserves().get(index);
            int last = index;
            Optional<Double> held = relaxation
                    .solve(
                            limit -> limit instanceof Limit.Reserve other
                                    ? inTurn(other.index(), last)
                                    : limit instanceof Limit.Cap ? 0 : HARD,
                            secured() ? HARD : 0)
                    .map(relaxed -> relaxed.schedule().heldMw(reserve))
                    .filter(mw -> mw < reserve.mw() - MISSED);
            if (held.isPresent()) {
                double mw = reserve.mw() - held.get();
                String sentence = "The " + reserve.direction() + "ward reserve of " + Words.number(reserve.mw())
                        + " MW within " + Words.number(reserve.minutes()) + " minutes" + Words.inArea(reserve.area())
                        + " is " + Words.number(mw) + " MW short: the units can hold at most "
                        + Words.number(held.get()) + " MW" + given(index, 0) + ".";
                return Optional.of(new Explanation(
                        sentence,
                        new Shortfall(
                                Shortfall.Cause.RESERVE,
                                mw,
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                reserve.area(),
                                null,
                                null,
                                null)));
            }
        }
        return Optional.empty();
    }

    private Optional<Explanation> caps() {
        for (int index = 0; index < request.emissionCaps().size(); index++) {
            DispatchRequest.EmissionCap cap = request.emissionCaps().get(index);
            int last = index;
            Optional<Double> least = relaxation
                    .solve(
                            limit -> limit instanceof Limit.Cap other ? inTurn(other.index(), last) : HARD,
                            secured() ? HARD : 0)
                    .map(relaxed -> relaxed.schedule().tonnesPerHour(cap.pollutant(), cap.area()))
                    .filter(tonnes -> tonnes > cap.tonnesPerHour() + 1e-9 * Certificate.capScale(cap.tonnesPerHour()));
            if (least.isPresent()) {
                String pollutant = Study.pollutant(cap.pollutant());
                String sentence = "The " + pollutant + " cap of " + Words.number(cap.tonnesPerHour()) + " t/h"
                        + Words.inArea(cap.area()) + " is out of reach by "
                        + Words.number(least.get() - cap.tonnesPerHour()) + " t/h: the least emission possible"
                        + given(request.reserves().size(), index) + " is " + Words.atLeast(least.get()) + " t/h.";
                return Optional.of(new Explanation(
                        sentence,
                        new Shortfall(
                                Shortfall.Cause.EMISSION_CAP,
                                null,
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                cap.area(),
                                pollutant,
                                cap.tonnesPerHour(),
                                least.get())));
            }
        }
        return Optional.empty();
    }

    /** What a least or most also rests on, besides the units' limits and the network. */
    private String given(int reserves, int caps) {
        List<String> others = new ArrayList<>();
        if (interval.generators.stream().anyMatch(Capability::narrowedByRamp)) {
            others.add("the ramps");
        }
        if (secured()) {
            others.add("N-1 security");
        }
        if (reserves > 0) {
            others.add(reserves < request.reserves().size() ? "the reserves before it" : "the reserves");
        }
        if (caps > 0) {
            others.add("the caps before it");
        }
        return others.isEmpty() ? "" : " under " + Words.list(others);
    }

    /** Earlier limits of a kind hold, the one in turn may be missed, and later ones wait. */
    private static double inTurn(int index, int turn) {
        return index < turn ? HARD : index == turn ? MISS : 0;
    }

    private boolean secured() {
        return request.security() == DispatchRequest.Security.N_1 && request.insecurityPrice() == null;
    }
}
