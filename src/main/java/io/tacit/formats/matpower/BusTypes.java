package io.tacit.formats.matpower;

import static io.tacit.formats.matpower.MatpowerColumns.GENERATOR_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.ISOLATED_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.LOAD_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.REFERENCE_BUS;

import io.tacit.formats.draft.ConnectedBuses;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The bus types with which MATPOWER can solve a grid. It fixes the angle of every reference bus, so each island gets
 * exactly one. An island with nothing in it would make its equations singular, and is marked as isolated.
 */
final class BusTypes {
    private final Set<String> generating = new HashSet<>();
    private final Set<String> references = new HashSet<>();
    private final Set<String> empty = new HashSet<>();

    BusTypes(Grid grid) {
        grid.generators().stream().filter(Generator::inService).forEach(unit -> generating.add(unit.bus()));
        Set<String> equipped = new HashSet<>(generating);
        grid.storage().forEach(store -> equipped.add(store.bus()));
        grid.dcLines().forEach(line -> equipped.addAll(List.of(line.fromBus(), line.toBus())));
        List<List<Bus>> islands = ConnectedBuses.of(grid.buses(), grid.branches());
        Comparator<Bus> markedFirst = Comparator.comparing(bus -> !bus.reference());
        Comparator<Bus> generatingFirst = Comparator.comparing(bus -> !generating.contains(bus.id()));
        // MATPOWER replaces a reference bus that has no generator, but only for the grid as a whole.
        Comparator<Bus> preferred = islands.size() == 1
                ? markedFirst.thenComparing(generatingFirst)
                : generatingFirst.thenComparing(markedFirst);
        for (List<Bus> island : islands) {
            if (islands.size() > 1
                    && island.stream()
                            .allMatch(bus -> bus.loadMw() == 0 && bus.shuntMw() == 0 && !equipped.contains(bus.id()))) {
                island.forEach(bus -> empty.add(bus.id()));
            } else {
                references.add(island.stream().min(preferred).orElseThrow().id());
            }
        }
    }

    int of(Bus bus) {
        if (!bus.inService() || empty.contains(bus.id())) {
            return ISOLATED_BUS;
        }
        return references.contains(bus.id()) ? REFERENCE_BUS : generating.contains(bus.id()) ? GENERATOR_BUS : LOAD_BUS;
    }
}
