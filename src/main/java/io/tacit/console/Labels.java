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
