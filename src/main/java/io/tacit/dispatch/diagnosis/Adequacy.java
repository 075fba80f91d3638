package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.model.Capability;
import io.tacit.dispatch.model.Interval;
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
import java.util.stream.IntStream;

/** Finds, before any solver runs, an island whose generators cannot add up to its demand. */
public final class Adequacy {

    private final Interval interval;
    private final int island;
    private final List<Capability> generators;

    private Adequacy(Interval interval, int island, List<Capability> generators) {
        this.interval = interval;
        this.island = island;
        this.generators = generators;
    }

    public static Optional<Explanation> shortfall(Interval interval) {
        double[] demand = interval.byIsland(bus -> interval.demandMw[bus]);
        boolean sheds = interval.study.request.lostLoadPrice() != null;
        double[] firm = sheds ? interval.byIsland(bus -> Math.min(interval.demandMw[bus], 0)) : demand;
        Map<Integer, List<Capability>> byIsland = interval.generatorsByIsland();
        List<Explanation> found = new ArrayList<>();
        for (int island = 0; island < demand.length; island++) {
            new Adequacy(interval, island, byIsland.getOrDefault(island, List.of()))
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
        String others = found.size() == 2
                ? " One other island cannot be balanced either."
                : " " + (found.size() - 1) + " other islands cannot be balanced either.";
        return Optional.of(new Explanation(worst.sentence() + others, worst.shortfall()));
    }

    /** {@code firmMw} is the demand that cannot be shed. */
    private Optional<Explanation> check(double demandMw, double firmMw) {
        if (firmMw > sum(Capability::capacityMw) + Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.CAPACITY,
                    firmMw,
                    sum(Capability::capacityMw),
                    "above",
                    "of capacity in service",
                    unit -> false);
        } else if (demandMw < sum(Capability::floorMw) - Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.MINIMUM_GENERATION,
                    demandMw,
                    sum(Capability::floorMw),
                    "below",
                    "of minimum generation",
                    unit -> unit.floorMw() > 0);
        } else if (firmMw > sum(Capability::maxMw) + Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.RAMP_UP,
                    firmMw,
                    sum(Capability::maxMw),
                    "above",
                    "that the units can ramp up to",
                    unit -> unit.maxMw() < unit.capacityMw());
        } else if (demandMw < sum(Capability::minMw) - Interval.ROUNDING_MW) {
            return explain(
                    Shortfall.Cause.RAMP_DOWN,
                    demandMw,
                    sum(Capability::minMw),
                    "below",
                    "that the units can ramp down to",
                    unit -> unit.minMw() > unit.floorMw());
        }
        return Optional.empty();
    }

    private Optional<Explanation> explain(
            Shortfall.Cause cause,
            double demandMw,
            double reachMw,
            String side,
            String reach,
            Predicate<Capability> concerned) {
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
        String sentence = "Demand of " + Words.number(demandMw) + " MW"
                + (buses.isEmpty() ? "" : " in the island of " + Words.named("bus", "buses", buses)) + " is "
                + Words.number(mw) + " MW " + side + " the " + Words.number(reachMw) + " MW " + reach
                + (units.isEmpty() ? "" : " (" + Words.list(units) + ")") + ".";
        return Optional.of(Explanation.of(sentence, cause, mw, buses, List.of(), units, List.of()));
    }

    private double sum(ToDoubleFunction<Capability> figure) {
        return generators.stream().mapToDouble(figure).sum();
    }
}
