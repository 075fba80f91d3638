package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.audit.SecurityAudit;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.BranchLimit;
import io.tacit.dispatch.model.limits.CapLimit;
import io.tacit.dispatch.model.limits.GroupLimit;
import io.tacit.dispatch.model.limits.ReserveLimit;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The elements of one certified interval, as its result lists them. */
final class StageReport {
    /** Per MWh. A price above this is 0 but for rounding. */
    private static final double NEGATIVE_PRICE = -1e-3;

    final IntervalDraft draft;
    final List<IntervalResult.GeneratorResult> generators;
    final List<IntervalResult.BusResult> buses;
    final List<IntervalResult.BranchResult> branches;

    private final Audit audit;
    private final Window window;
    private final int stage;
    private final Interval interval;
    private final DispatchRequest request;

    StageReport(Audit audit, int stage) {
        this.audit = audit;
        this.stage = stage;
        window = audit.schedule.window;
        interval = window.interval(stage);
        request = window.study.request;
        draft = audit.schedule.draft(audit.prices.plans, stage);
        generators = interval.lossCoefficients() == null
                ? draft.generators()
                : draft.generators().stream().map(this::withPenaltyFactor).toList();
        buses = buses();
        branches = branches();
    }

    private IntervalResult.GeneratorResult withPenaltyFactor(IntervalResult.GeneratorResult unit) {
        double delivery = audit.prices.delivery(stage, interval.siteOfGenerator(window.study.generators.of(unit.id())));
        return new IntervalResult.GeneratorResult(
                unit.id(),
                unit.mw(),
                unit.reserveUpMw(),
                unit.reserveDownMw(),
                unit.curtailedMw(),
                delivery > 0 ? 1 / delivery : null);
    }

    double unservedMw() {
        return Arrays.stream(draft.unservedMw).sum();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(draft.warnings);
        if (unservedMw() > Certificate.POWER_TOLERANCE_MW) {
            List<String> shedAt = IntStream.range(0, draft.unservedMw.length)
                    .filter(bus -> draft.unservedMw[bus] > 0)
                    .mapToObj(interval::busId)
                    .toList();
            warnings.add(
                    Words.number(unservedMw()) + " MW of load is shed at " + Words.named("bus", "buses", shedAt) + ".");
        }
        for (int index = 0; index < window.study.reserves.size(); index++) {
            ReserveLimit limit = new ReserveLimit(stage, index);
            if (limit.excess(audit.schedule) > Certificate.POWER_TOLERANCE_MW) {
                warnings.add("The " + limit.label(window) + " is " + Words.number(limit.excess(audit.schedule))
                        + " MW short.");
            }
        }
        List<String> negative = buses.stream()
                .filter(bus -> request.losses() && bus.price() != null && bus.price() < NEGATIVE_PRICE)
                .map(IntervalResult.BusResult::id)
                .toList();
        if (!negative.isEmpty()) {
            warnings.add("The price is negative at " + Words.named("bus", "buses", negative)
                    + ", where losses save money. The losses are the true ones, but optimality is only local.");
        }
        SecurityReport security = audit.security(stage);
        if (security != null && !security.secure()) {
            warnings.add("The schedule is not N-1 secure: " + SecurityAudit.worstPair(security) + ".");
        }
        return warnings;
    }

    /** Per hour, for one more unit of the limit. */
    private double shadowPrice(Limit limit) {
        return audit.solution.multiplier(limit) / window.weight(Math.max(limit.stage(), 0));
    }

    private List<IntervalResult.BusResult> buses() {
        // One more MW can always be shed, so it never costs more than that.
        double ceiling = Objects.requireNonNullElse(request.lostLoadPrice(), Double.POSITIVE_INFINITY);
        Prices prices = audit.prices;
        List<IntervalResult.BusResult> listed = new ArrayList<>();
        for (int bus = 0; bus < interval.demandMw.length; bus++) {
            int island = interval.network.islandOf(bus);
            if (island >= 0 && Double.isNaN(prices.energy(stage, island))) {
                listed.add(
                        new IntervalResult.BusResult(interval.busId(bus), null, null, null, interval.demandMw[bus], 0));
            } else if (island >= 0) {
                double price = Math.min(prices.atBus(stage, bus), ceiling);
                double energy = Math.min(prices.energy(stage, island), ceiling);
                double loss = request.losses() ? energy * (prices.delivery(stage, bus) - 1) + 0 : 0;
                listed.add(new IntervalResult.BusResult(
                        interval.busId(bus),
                        price,
                        energy,
                        price - energy - loss,
                        interval.demandMw[bus],
                        draft.unservedMw[bus],
                        request.losses() ? loss : null));
            }
        }
        return Collections.unmodifiableList(listed);
    }

    private List<IntervalResult.BranchResult> branches() {
        double[] flows = audit.schedule.flowsMw(stage);
        double[] shadowPrices = new double[flows.length];
        for (Limit limit : audit.solution.multipliers().keySet()) {
            if (limit instanceof BranchLimit on && on.stage() == stage) {
                shadowPrices[on.branch()] += shadowPrice(on);
            }
        }
        Network network = interval.network;
        List<IntervalResult.BranchResult> listed = new ArrayList<>();
        for (int branch = 0; branch < flows.length; branch++) {
            if (network.inService(branch)) {
                double limit = flows[branch] >= 0 ? network.maxFlow(branch) : -network.minFlow(branch);
                listed.add(new IntervalResult.BranchResult(
                        interval.branchId(branch),
                        flows[branch],
                        Double.isFinite(limit) ? limit : null,
                        shadowPrices[branch]));
            }
        }
        return Collections.unmodifiableList(listed);
    }

    List<IntervalResult.BranchGroupResult> groups() {
        return IntStream.range(0, request.branchGroups().size())
                .mapToObj(index -> {
                    DispatchRequest.BranchGroup group = request.branchGroups().get(index);
                    GroupLimit upper = GroupLimit.of(window.study, stage, index, 1);
                    return new IntervalResult.BranchGroupResult(
                            group.id(),
                            upper.flowMw(audit.schedule.flowsMw(stage)),
                            group.minMw(),
                            group.maxMw(),
                            Math.abs(shadowPrice(upper) - shadowPrice(GroupLimit.of(window.study, stage, index, -1))));
                })
                .toList();
    }

    List<IntervalResult.EmissionResult> emissions() {
        List<IntervalResult.EmissionResult> emissions = new ArrayList<>();
        for (int index = 0; index < window.study.caps.size(); index++) {
            DispatchRequest.EmissionCap cap = window.study.caps.get(index);
            emissions.add(emission(cap.pollutant(), cap.area(), cap, shadowPrice(CapLimit.of(window, index, stage))));
        }
        List<IntervalResult.EmissionResult> uncapped = new ArrayList<>();
        request.emissionPrices().forEach(price -> uncapped.add(emission(price.pollutant(), price.area(), null, 0)));
        Set<String> pollutants = new TreeSet<>();
        window.study
                .grid
                .generators()
                .forEach(unit -> pollutants.addAll(unit.emissions().keySet()));
        pollutants.forEach(pollutant -> uncapped.add(emission(pollutant, null, null, 0)));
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
            String name, @Nullable String area, DispatchRequest.@Nullable EmissionCap cap, double shadowPrice) {
        String pollutant = Study.pollutant(name);
        double given = request.emissionPrices().stream()
                .filter(price ->
                        Study.pollutant(price.pollutant()).equals(pollutant) && Objects.equals(price.area(), area))
                .mapToDouble(DispatchRequest.EmissionPrice::pricePerTonne)
                .sum();
        Study study = window.study;
        double tonnesPerHour = 0;
        for (int g = 0; g < study.grid.generators().size(); g++) {
            Generator unit = study.grid.generators().get(g);
            OptionalDouble mw = draft.mw(g);
            if (mw.isPresent() && study.covers(area, study.buses.of(unit.bus()))) {
                tonnesPerHour +=
                        unit.emissions().getOrDefault(pollutant, Curve.ZERO).at(mw.getAsDouble());
            }
        }
        return new IntervalResult.EmissionResult(
                pollutant,
                area,
                tonnesPerHour,
                cap == null || cap.tonnes() != null ? null : cap.tonnesPerHour(),
                shadowPrice + given,
                cap == null ? null : cap.tonnes());
    }

    List<IntervalResult.ReserveResult> reserves() {
        return IntStream.range(0, window.study.reserves.size())
                .mapToObj(index -> {
                    ReserveLimit limit = new ReserveLimit(stage, index);
                    DispatchRequest.Reserve reserve = limit.reserve(window);
                    return new IntervalResult.ReserveResult(
                            reserve.direction(),
                            reserve.area(),
                            Study.isSpinning(reserve) ? interval.minutes : reserve.minutes(),
                            limit.requiredMw(window),
                            limit.heldMw(audit.schedule),
                            shadowPrice(limit));
                })
                .toList();
    }
}
