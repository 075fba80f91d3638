package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.IslandReach;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.units.Capability;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds, before any solver runs, a unit whose own limits cannot be met, or an island whose units cannot add up to its demand. */
public final class Adequacy {
    private final Window window;
    private final int stage;
    private final int island;
    private final List<Capability> generators;

    /** What the units that are no generators can give at the least and at the most. */
    private final double othersLeastMw;

    private final double othersMostMw;

    private Adequacy(Window window, int stage, int island, List<Capability> generators, IslandReach others) {
        this.window = window;
        this.stage = stage;
        this.island = island;
        this.generators = generators;
        othersLeastMw = others.leastMw(stage, island);
        othersMostMw = others.mostMw(stage, island);
    }

    /** Of the first stage that has one. */
    public static Optional<Explanation> shortfall(Window window) {
        List<Unit> others = window.allUnits().stream()
                .filter(unit -> unit.kind().producing() && !(unit.kind() instanceof Generation))
                .toList();
        IslandReach reach = new IslandReach(window.inputs, others);
        Optional<Explanation> ofIslands = IntStream.range(0, window.stages())
                .mapToObj(stage -> ofIslands(window, stage, reach))
                .flatMap(Optional::stream)
                .findFirst();
        return Stream.concat(others.stream().map(unit -> unit.kind().unmet(window.inputs)), Stream.of(ofIslands))
                .flatMap(Optional::stream)
                .min(Comparator.comparingInt(Explanation::stage));
    }

    private static Optional<Explanation> ofIslands(Window window, int stage, IslandReach others) {
        Interval interval = window.interval(stage);
        double[] demand = interval.byIsland(bus -> interval.demandMw[bus]);
        boolean sheds = window.study.request.lostLoadPrice() != null;
        double[] firm = sheds ? interval.byIsland(bus -> Math.min(interval.demandMw[bus], 0)) : demand;
        Map<Integer, List<Capability>> byIsland = window.generators(stage).stream()
                .collect(Collectors.groupingBy(unit -> interval.network.islandOf(unit.bus())));
        List<Explanation> found = new ArrayList<>();
        for (int island = 0; island < demand.length; island++) {
            new Adequacy(window, stage, island, byIsland.getOrDefault(island, List.of()), others)
                    .check(demand[island], firm[island])
                    .ifPresent(found::add);
        }
        if (found.size() < 2) {
            return found.stream().findFirst();
        }
        Explanation worst = Collections.max(
                found,
                Comparator.comparingDouble(explanation ->
                        Objects.requireNonNull(explanation.shortfall().mw())));
        return Optional.of(worst.followedBy(
                found.size() == 2
                        ? " One other island cannot be balanced either."
                        : " " + (found.size() - 1) + " other islands cannot be balanced either."));
    }

    /** {@code firmMw} is the demand that cannot be shed. */
    private Optional<Explanation> check(double demandMw, double firmMw) {
        double capacity = sum(Capability::capacityMw) + othersMostMw;
        double floor = sum(Capability::floorMw) + othersLeastMw;
        double most = sum(Capability::maxMw) + othersMostMw;
        double least = sum(Capability::minMw) + othersLeastMw;
        if (firmMw > capacity + Interval.ROUNDING_MW) {
            return explain(Shortfall.Cause.CAPACITY, firmMw, capacity, "of capacity in service", unit -> false);
        } else if (demandMw < floor - Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.MINIMUM_GENERATION,
                    demandMw,
                    floor,
                    "of minimum generation",
                    unit -> unit.floorMw() > 0);
        } else if (firmMw > most + Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.RAMP_UP,
                    firmMw,
                    most,
                    "that the units can ramp up to",
                    unit -> unit.maxMw() < unit.capacityMw());
        } else if (demandMw < least - Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.RAMP_DOWN,
                    demandMw,
                    least,
                    "that the units can ramp down to",
                    unit -> unit.minMw() > unit.floorMw());
        }
        return Optional.empty();
    }

    private Optional<Explanation> explain(
            Shortfall.Cause cause, double demandMw, double reachMw, String reach, Predicate<Capability> concerned) {
        Interval interval = window.interval(stage);
        List<String> buses = interval.network.islands() == 1
                ? List.of()
                : IntStream.range(0, interval.demandMw.length)
                        .filter(bus -> interval.network.islandOf(bus) == island)
                        .mapToObj(interval::busId)
                        .toList();
        List<String> units = generators.stream()
                .filter(concerned)
                .map(unit -> unit.generator().id())
                .toList();
        double mw = Math.abs(demandMw - reachMw);
        double others = demandMw > reachMw ? othersMostMw : othersLeastMw;
        String sentence = "Demand of " + Words.number(demandMw) + " MW"
                + (buses.isEmpty() ? "" : " in the island of " + Words.named("bus", "buses", buses)) + " is "
                + Words.number(mw) + " MW " + (demandMw > reachMw ? "above" : "below") + " the " + Words.number(reachMw)
                + " MW " + reach
                + (units.isEmpty() ? "" : " (" + Words.list(units) + ")")
                + (others == 0
                        ? ""
                        : ", with storage and DC lines " + (others > 0 ? "giving " : "taking ")
                                + Words.number(Math.abs(others)) + " MW")
                + "."
                + (cause == Shortfall.Cause.MINIMUM_GENERATION && !units.isEmpty() && !window.study.request.commitment()
                        ? " Set commitment to let Tacit switch units off."
                        : "");
        return Optional.of(new Explanation.Builder(cause)
                .mw(mw)
                .buses(buses)
                .generators(units)
                .at(window.inputs, stage, sentence));
    }

    private double sum(ToDoubleFunction<Capability> figure) {
        return generators.stream().mapToDouble(figure).sum();
    }
}
