package io.tacit.console;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the console calls an element: its name if it has one, else its id. */
final class Labels {
    private Labels() {}

    static String of(Generator unit) {
        return Objects.requireNonNullElse(unit.name(), unit.id());
    }

    static String of(Bus bus) {
        return Objects.requireNonNullElse(bus.name(), bus.id());
    }

    /** Of generators, stores and DC lines, by id. */
    static Map<String, String> units(Grid grid) {
        Map<String, String> labels = new HashMap<>();
        grid.generators().forEach(unit -> labels.put(unit.id(), of(unit)));
        grid.storage().forEach(store -> labels.put(store.id(), Objects.requireNonNullElse(store.name(), store.id())));
        grid.dcLines().forEach(line -> labels.put(line.id(), Objects.requireNonNullElse(line.name(), line.id())));
        return labels;
    }

    /** The bus of each generator and store, by id. */
    static Map<String, String> unitBuses(Grid grid) {
        Map<String, String> buses = new HashMap<>();
        grid.generators().forEach(unit -> buses.put(unit.id(), unit.bus()));
        grid.storage().forEach(store -> buses.put(store.id(), store.bus()));
        return buses;
    }

    /** Each element's position in its list, by id. */
    static <T> Map<String, Integer> positions(List<T> elements, Function<T, String> id) {
        Map<String, Integer> positions = new HashMap<>();
        elements.forEach(element -> positions.put(id.apply(element), positions.size()));
        return positions;
    }

    /** The position of an element that is known to exist. */
    static int at(Map<String, Integer> positions, String id) {
        return Objects.requireNonNull(positions.get(id), id);
    }

    /** Puts the ends of branches into words. */
    static Function<String, String> routes(Grid grid) {
        Map<String, Integer> buses = positions(grid.buses(), Bus::id);
        Map<String, Integer> branches = positions(grid.branches(), Branch::id);
        return id -> {
            Branch branch = grid.branches().get(at(branches, id));
            return of(grid.buses().get(at(buses, branch.fromBus()))) + " → "
                    + of(grid.buses().get(at(buses, branch.toBus())));
        };
    }

    /** Finds a bus by its id, or else by its name. */
    static int findBus(Grid grid, String field, String idOrName) {
        List<Bus> buses = grid.buses();
        return IntStream.concat(
                        IntStream.range(0, buses.size())
                                .filter(bus -> buses.get(bus).id().equals(idOrName)),
                        IntStream.range(0, buses.size())
                                .filter(bus ->
                                        idOrName.equalsIgnoreCase(buses.get(bus).name())))
                .findFirst()
                .orElseThrow(() -> new InputException(field, "this grid has no bus '" + idOrName + "'"));
    }
}
