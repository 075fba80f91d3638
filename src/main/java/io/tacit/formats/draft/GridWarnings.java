package io.tacit.formats.draft;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an operator should know of a grid that is sound. */
public final class GridWarnings {
    private GridWarnings() {}

    public static List<String> of(Grid grid, @Nullable Profile profile) {
        List<String> warnings = new ArrayList<>();
        List<String> ties = grid.branches().stream()
                .filter(branch -> branch.inService() && branch.reactancePu() == 0)
                .map(Branch::id)
                .toList();
        if (!ties.isEmpty()) {
            warnings.add("a reactance of 0 is solved as " + Texts.number(Branch.TIE_REACTANCE_PU) + " per unit: "
                    + Diagnostics.some(ties));
        }
        for (List<Bus> island : ConnectedBuses.of(grid.buses(), grid.branches())) {
            List<String> references =
                    island.stream().filter(Bus::reference).map(Bus::id).toList();
            if (references.size() > 1) {
                warnings.add(
                        "one island has several reference buses: " + Diagnostics.some(references)
                                + "; Tacit takes the first, but MATPOWER and pandapower fix the angle of each, and may find a higher cost");
            }
        }
        Set<String> priced = profile == null
                ? Set.of()
                : profile.series().stream()
                        .filter(series -> series.kind() == Series.Kind.COST)
                        .map(Series::target)
                        .collect(Collectors.toSet());
        List<String> costless = grid.generators().stream()
                .filter(unit -> unit.inService() && unit.cost() == null && unit.owner() == null)
                .map(Generator::id)
                .filter(id -> !priced.contains(id))
                .toList();
        if (!costless.isEmpty()) {
            warnings.add("there is no cost for " + Diagnostics.some(costless)
                    + "; add a generator table with costs before dispatch");
        }
        List<String> powerless = grid.storage().stream()
                .filter(store -> store.inService() && store.chargeMw() == 0 && store.dischargeMw() == 0)
                .map(Storage::id)
                .toList();
        if (!powerless.isEmpty()) {
            warnings.add(
                    "with no charge_mw or discharge_mw, these stores can do nothing: " + Diagnostics.some(powerless));
        }
        List<String> unsupplied = unsuppliedBuses(grid);
        if (!unsupplied.isEmpty()) {
            warnings.add("no generator in service is connected to the load at bus " + Diagnostics.some(unsupplied));
        }
        Map<String, Set<String>> areas = grid.buses().stream()
                .map(Bus::area)
                .collect(Collectors.groupingBy(
                        area -> area.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toCollection(TreeSet::new)));
        areas.values().stream()
                .filter(spellings -> spellings.size() > 1)
                .forEach(spellings ->
                        warnings.add("these areas differ only in letter case, and count as different ones: "
                                + Diagnostics.some(spellings)));
        return warnings;
    }

    private static List<String> unsuppliedBuses(Grid grid) {
        Map<String, List<String>> unreached = new HashMap<>();
        grid.buses().stream().filter(Bus::inService).forEach(bus -> unreached.put(bus.id(), new ArrayList<>()));
        grid.branches().stream()
                .filter(Branch::inService)
                .forEach(branch -> join(branch.fromBus(), branch.toBus(), unreached));
        grid.dcLines().stream()
                .filter(DcLine::inService)
                .forEach(line -> join(line.fromBus(), line.toBus(), unreached));
        Deque<String> pending = new ArrayDeque<>();
        grid.generators().stream().filter(Generator::inService).forEach(unit -> pending.add(unit.bus()));
        grid.storage().stream()
                .filter(store -> store.inService() && store.dischargeMw() > 0)
                .forEach(store -> pending.add(store.bus()));
        while (!pending.isEmpty()) {
            pending.addAll(Objects.requireNonNullElse(unreached.remove(pending.pop()), List.of()));
        }
        return grid.buses().stream()
                .filter(bus -> unreached.containsKey(bus.id()) && bus.loadMw() + bus.shuntMw() != 0)
                .map(Bus::id)
                .toList();
    }

    private static void join(String fromBus, String toBus, Map<String, List<String>> neighbours) {
        List<String> from = neighbours.get(fromBus);
        List<String> to = neighbours.get(toBus);
        if (from != null && to != null) {
            from.add(toBus);
            to.add(fromBus);
        }
    }
}
