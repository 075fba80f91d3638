package io.tacit.console;

import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts a grid's generators into few enough groups to stack in a chart. */
final class UnitGroups {
    static final int MOST_GROUPS = 10;
    private static final int COST_BANDS = 5;

    /**
     * One layer of the stack. The cheapest comes first.
     *
     * @param name null for a band of cost
     * @param fromCost of a band, per MWh
     */
    record Group(@Nullable String name, @Nullable String fuel, double fromCost, double untilCost) {}

    final List<Group> groups = new ArrayList<>();

    /** By the generator's position in the grid. */
    final int[] groupOf;

    private final List<Generator> units;

    UnitGroups(Grid grid) {
        units = grid.generators();
        groupOf = new int[units.size()];
        List<Integer> byCost = IntStream.range(0, units.size())
                .boxed()
                .sorted(Comparator.comparingDouble(this::cost))
                .toList();
        if (units.size() <= MOST_GROUPS) {
            byCost.forEach(
                    unit -> add(Labels.of(units.get(unit)), units.get(unit).fuel(), List.of(unit)));
        } else if (units.stream().anyMatch(unit -> unit.fuel() != null)) {
            addFuels(byCost);
        } else {
            addCostBands(byCost);
        }
    }

    private void addFuels(List<Integer> byCost) {
        Map<String, List<Integer>> fuels = byCost.stream()
                .collect(Collectors.groupingBy(
                        unit -> Objects.requireNonNullElse(units.get(unit).fuel(), "no fuel given"),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Set<String> largest = fuels.entrySet().stream()
                .sorted(Comparator.comparingDouble(fuel -> -fuel.getValue().stream()
                        .mapToDouble(unit -> units.get(unit).maxMw())
                        .sum()))
                .limit(fuels.size() <= MOST_GROUPS ? MOST_GROUPS : MOST_GROUPS - 1)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        List<Integer> others = new ArrayList<>();
        fuels.forEach((fuel, members) -> {
            if (largest.contains(fuel)) {
                add(fuel, fuel, members);
            } else {
                others.addAll(members);
            }
        });
        add("other fuels", null, others);
    }

    /** Bands of about as many units each. Units of one cost stay together. */
    private void addCostBands(List<Integer> byCost) {
        List<Integer> priced =
                byCost.stream().filter(unit -> units.get(unit).cost() != null).toList();
        int first = 0;
        while (first < priced.size()) {
            int end = Math.min(first + (priced.size() + COST_BANDS - 1) / COST_BANDS, priced.size());
            while (end < priced.size() && cost(priced.get(end)) == cost(priced.get(end - 1))) {
                end++;
            }
            add(null, null, priced.subList(first, end));
            first = end;
        }
        add(
                "private costs",
                null,
                byCost.stream().filter(unit -> units.get(unit).cost() == null).toList());
    }

    private void add(@Nullable String name, @Nullable String fuel, List<Integer> members) {
        if (!members.isEmpty()) {
            members.forEach(unit -> groupOf[unit] = groups.size());
            groups.add(new Group(name, fuel, cost(members.get(0)), cost(members.get(members.size() - 1))));
        }
    }

    /** The marginal cost at half output. A unit that keeps its cost to itself comes last. */
    private double cost(int position) {
        Generator unit = units.get(position);
        Curve cost = unit.cost();
        return cost == null ? Double.MAX_VALUE : cost.slopeAbove(Double.isFinite(unit.maxMw()) ? unit.maxMw() / 2 : 0);
    }
}
