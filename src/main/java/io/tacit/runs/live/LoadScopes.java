package io.tacit.runs.live;

import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import io.tacit.grid.Series;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which buses each load column speaks for, to tell when columns from different feeds leave one nothing to say. */
final class LoadScopes {
    private final List<Bus> buses;
    private final Map<String, List<Bus>> byArea;
    private final Map<String, List<Bus>> byId;

    LoadScopes(Grid grid) {
        buses = grid.buses().stream().filter(Bus::inService).toList();
        byArea = buses.stream().collect(Collectors.groupingBy(Bus::area));
        byId = buses.stream().collect(Collectors.groupingBy(Bus::id));
    }

    static boolean isLoad(Series column) {
        return column.kind() == Series.Kind.LOAD
                || column.kind() == Series.Kind.AREA_LOAD
                || column.kind() == Series.Kind.BUS_LOAD;
    }

    /** Holds for a load column all of whose load the others give. */
    Predicate<Series> coveredBy(Stream<Series> others) {
        Set<String> given =
                others.flatMap(column -> scope(column).stream()).map(Bus::id).collect(Collectors.toSet());
        return column -> {
            List<Bus> scope = scope(column);
            boolean unloaded = scope.stream().allMatch(bus -> bus.loadMw() == 0);
            return !scope.isEmpty()
                    && scope.stream()
                            .filter(bus -> unloaded || bus.loadMw() != 0)
                            .allMatch(bus -> given.contains(bus.id()));
        };
    }

    private List<Bus> scope(Series column) {
        return switch (column.kind()) {
            case LOAD -> buses;
            case AREA_LOAD -> byArea.getOrDefault(column.target(), List.of());
            case BUS_LOAD -> byId.getOrDefault(column.target(), List.of());
            default -> List.of();
        };
    }
}
