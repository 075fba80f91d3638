package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.diagnosis.Explanation;
import io.tacit.dispatch.model.Capability;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes out an interval's result. */
final class ResultWriter {
    private final Interval interval;
    private final DispatchRequest request;
    private final long startedNanos;
    private final List<String> warnings = new ArrayList<>();

    Solver solvedBy;
    IntervalResult.Communication communication = IntervalResult.Communication.NONE;

    ResultWriter(Interval interval, long startedNanos) {
        this.interval = interval;
        this.startedNanos = startedNanos;
        request = interval.study.request;
        solvedBy = request.solver();
        List<String> jumping = interval.generators.stream()
                .filter(unit -> unit.jumps(minutes()))
                .map(unit -> unit.generator().id())
                .toList();
        if (!jumping.isEmpty()) {
            warn("The limits of " + Words.list(jumping)
                    + " lie beyond ramp reach; the limits are kept and the ramp is not.");
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    IntervalResult infeasible(Explanation explanation) {
        String sentence =
                explanation.sentence() + (held().isEmpty() ? "" : " That is with " + Words.list(held()) + " held.");
        return withoutSchedule(IntervalResult.Status.INFEASIBLE, sentence, explanation.shortfall());
    }

    IntervalResult notConverged(String explanation) {
        return withoutSchedule(IntervalResult.Status.NOT_CONVERGED, explanation, null);
    }

    private IntervalResult withoutSchedule(
            IntervalResult.Status status, String explanation, @Nullable Shortfall shortfall) {
        return new IntervalResult(
                interval.index,
                interval.study.timeline.start(interval.index),
                minutes(),
                status,
                solvedBy,
                explanation,
                shortfall,
                null,
                0,
                0,
                demandMw(),
                0,
                millis(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null,
                null,
                communication,
                held(),
                List.copyOf(warnings));
    }

    IntervalResult optimal(Audit audit) {
        double[] unserved = new double[interval.demandMw.length];
        audit.schedule
                .inRole(Unit.Role.SHED)
                .forEach(shed -> unserved[shed.unit().bus()] = shed.mw());
        double unservedMw = Arrays.stream(unserved).sum();
        if (unservedMw > Certificate.POWER_TOLERANCE_MW) {
            List<String> shedAt = IntStream.range(0, unserved.length)
                    .filter(bus -> unserved[bus] > 0)
                    .mapToObj(interval::busId)
                    .toList();
            warn(Words.number(unservedMw) + " MW of load is shed at " + Words.named("bus", "buses", shedAt) + ".");
        }
        if (!held().isEmpty()) {
            warnOfHeld();
        }
        if (audit.security != null && !audit.security.secure()) {
            warn("The schedule is not N-1 secure: " + Explanation.worstPair(audit.security) + ".");
        }
        List<IntervalResult.GeneratorResult> generators = audit.schedule
                .generators()
                .sorted(Comparator.comparingInt(setpoint -> setpoint.unit().generator()))
                .map(setpoint -> new IntervalResult.GeneratorResult(
                        setpoint.unit().id(),
                        setpoint.mw(),
                        setpoint.reserveMw(DispatchRequest.Direction.UP),
                        setpoint.reserveMw(DispatchRequest.Direction.DOWN)))
                .toList();
        List<IntervalResult.BusResult> buses = buses(audit.prices, unserved);
        List<IntervalResult.BranchResult> branches = branches(audit);
        return new IntervalResult(
                interval.index,
                interval.study.timeline.start(interval.index),
                minutes(),
                IntervalResult.Status.OPTIMAL,
                solvedBy,
                null,
                null,
                audit.costPerHour,
                audit.reserveCostPerHour,
                audit.emissionCostPerHour,
                demandMw(),
                unservedMw,
                millis(),
                generators,
                buses,
                branches,
                groups(audit),
                emissions(audit),
                reserves(audit),
                audit.security,
                audit.certificate,
                communication,
                held(),
                List.copyOf(warnings));
    }

    private void warnOfHeld() {
        List<String> places = interval.generators.stream()
                .filter(Capability::held)
                .map(unit -> unit.generator().id() + " at " + Words.number(unit.minMw()) + " MW"
                        + (unit.beforeMw() == null ? " (no last setpoint)" : ""))
                .toList();
        warn("Held: " + Words.list(places)
                + ". The schedule is optimal for the other units only, and its cost is incomplete:"
                + " that of a held unit is unknown.");
    }

    private List<IntervalResult.BusResult> buses(Prices prices, double[] unserved) {
        // One more MW can always be shed, so it never costs more than that.
        double ceiling = Objects.requireNonNullElse(request.lostLoadPrice(), Double.POSITIVE_INFINITY);
        List<IntervalResult.BusResult> buses = new ArrayList<>();
        for (int bus = 0; bus < unserved.length; bus++) {
            int island = interval.network.islandOf(bus);
            if (island >= 0 && Double.isNaN(prices.energy(island))) {
                buses.add(
                        new IntervalResult.BusResult(interval.busId(bus), null, null, null, interval.demandMw[bus], 0));
            } else if (island >= 0) {
                double price = Math.min(prices.energy(island) + prices.congestion(bus), ceiling);
                double energy = Math.min(prices.energy(island), ceiling);
                buses.add(new IntervalResult.BusResult(
                        interval.busId(bus), price, energy, price - energy, interval.demandMw[bus], unserved[bus]));
            }
        }
        return Collections.unmodifiableList(buses);
    }

    private List<IntervalResult.BranchResult> branches(Audit audit) {
        double[] flows = audit.schedule.flowsMw;
        double[] shadowPrices = new double[flows.length];
        audit.solution.multipliers().forEach((limit, multiplier) -> {
            if (limit instanceof Limit.OnBranch on) {
                shadowPrices[on.branch()] += multiplier;
            }
        });
        Network network = interval.network;
        return IntStream.range(0, flows.length)
                .filter(network::inService)
                .mapToObj(branch -> {
                    double limit = flows[branch] >= 0 ? network.maxFlow(branch) : -network.minFlow(branch);
                    return new IntervalResult.BranchResult(
                            interval.branchId(branch),
                            flows[branch],
                            Double.isFinite(limit) ? limit : null,
                            shadowPrices[branch]);
                })
                .toList();
    }

    private List<IntervalResult.BranchGroupResult> groups(Audit audit) {
        return IntStream.range(0, request.branchGroups().size())
                .mapToObj(index -> {
                    DispatchRequest.BranchGroup group = request.branchGroups().get(index);
                    Limit.OnGroup upper = Limit.OnGroup.of(interval.study, index, 1);
                    double shadowPrice = Math.abs(audit.solution.multiplier(upper)
                            - audit.solution.multiplier(Limit.OnGroup.of(interval.study, index, -1)));
                    return new IntervalResult.BranchGroupResult(
                            group.id(),
                            upper.flowMw(audit.schedule.flowsMw),
                            group.minMw(),
                            group.maxMw(),
                            shadowPrice);
                })
                .toList();
    }

    private List<IntervalResult.EmissionResult> emissions(Audit audit) {
        List<IntervalResult.EmissionResult> emissions = new ArrayList<>();
        for (int index = 0; index < request.emissionCaps().size(); index++) {
            DispatchRequest.EmissionCap cap = request.emissionCaps().get(index);
            emissions.add(emission(
                    audit,
                    cap.pollutant(),
                    cap.area(),
                    cap.tonnesPerHour(),
                    audit.solution.multiplier(new Limit.Cap(index))));
        }
        List<IntervalResult.EmissionResult> uncapped = new ArrayList<>();
        request.emissionPrices()
                .forEach(price -> uncapped.add(emission(audit, price.pollutant(), price.area(), null, 0)));
        interval.study.grid.generators().stream()
                .flatMap(unit -> unit.emissions().keySet().stream())
                .distinct()
                .sorted()
                .forEach(pollutant -> uncapped.add(emission(audit, pollutant, null, null, 0)));
        for (IntervalResult.EmissionResult total : uncapped) {
            if (emissions.stream()
                    .noneMatch(listed -> listed.pollutant().equals(total.pollutant())
                            && Objects.equals(listed.area(), total.area()))) {
                emissions.add(total);
            }
        }
        return List.copyOf(emissions);
    }

    private IntervalResult.EmissionResult emission(
            Audit audit, String name, @Nullable String area, @Nullable Double cap, double shadowPrice) {
        String pollutant = Study.pollutant(name);
        double given = request.emissionPrices().stream()
                .filter(price ->
                        Study.pollutant(price.pollutant()).equals(pollutant) && Objects.equals(price.area(), area))
                .mapToDouble(DispatchRequest.EmissionPrice::pricePerTonne)
                .sum();
        return new IntervalResult.EmissionResult(
                pollutant, area, audit.schedule.tonnesPerHour(pollutant, area), cap, shadowPrice + given);
    }

    private List<IntervalResult.ReserveResult> reserves(Audit audit) {
        return IntStream.range(0, request.reserves().size())
                .mapToObj(index -> {
                    DispatchRequest.Reserve reserve = request.reserves().get(index);
                    return new IntervalResult.ReserveResult(
                            reserve.direction(),
                            reserve.area(),
                            reserve.minutes(),
                            reserve.mw(),
                            audit.schedule.heldMw(reserve),
                            audit.solution.multiplier(new Limit.Reserve(index)));
                })
                .toList();
    }

    private double minutes() {
        return interval.study.timeline.minutes(interval.index);
    }

    private double demandMw() {
        return Arrays.stream(interval.demandMw).sum();
    }

    private List<String> held() {
        return interval.generators.stream()
                .filter(Capability::held)
                .map(unit -> unit.generator().id())
                .toList();
    }

    private double millis() {
        return millisSince(startedNanos);
    }

    static double millisSince(long startedNanos) {
        return Math.round((System.nanoTime() - startedNanos) / 1e4) / 100.0;
    }
}
