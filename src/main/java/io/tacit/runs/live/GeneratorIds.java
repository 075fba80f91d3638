package io.tacit.runs.live;

import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.runs.Measurements;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the names of generators, stores and DC lines into ids, so that two feeds which spell a unit differently still meet. */
public final class GeneratorIds {
    private static final Set<Series.Kind> OF_A_UNIT = Set.of(
            Series.Kind.AVAILABLE,
            Series.Kind.MINIMUM,
            Series.Kind.ON,
            Series.Kind.COST,
            Series.Kind.INFLOW,
            Series.Kind.MIN_MWH);

    private final Set<String> ids = new HashSet<>();
    private final Map<String, List<String>> idsByName = new HashMap<>();

    public GeneratorIds(Grid grid) {
        grid.generators().forEach(unit -> add(unit.id(), unit.name()));
        grid.storage().forEach(store -> add(store.id(), store.name()));
        grid.dcLines().forEach(line -> add(line.id(), line.name()));
    }

    private void add(String id, @Nullable String name) {
        ids.add(id);
        if (name != null) {
            idsByName.computeIfAbsent(name, unused -> new ArrayList<>()).add(id);
        }
    }

    public Profile in(Profile forecast) {
        return forecast.withSeries(forecast.series().stream().map(this::in).toList());
    }

    public Measurements in(Measurements measured) {
        return new Measurements(
                measured.conditions().stream()
                        .map(it -> new Measurements.Condition(
                                it.kind(), target(it.kind(), it.target()), it.value(), it.at()))
                        .toList(),
                measured.outputs().stream()
                        .map(it -> new Measurements.Output(
                                idOf(it.generator(), "outputsMw." + it.generator()), it.mw(), it.at()))
                        .toList(),
                measured.energies().stream()
                        .map(it -> new Measurements.Energy(
                                idOf(it.storage(), "energiesMwh." + it.storage()), it.mwh(), it.at()))
                        .toList());
    }

    private Series in(Series column) {
        return new Series(
                column.kind(),
                target(column.kind(), column.target()),
                IntStream.range(0, column.size()).mapToDouble(column::at).toArray());
    }

    private String target(Series.Kind kind, String target) {
        return OF_A_UNIT.contains(kind) ? idOf(target, kind.prefix() + target) : target;
    }

    private String idOf(String idOrName, String field) {
        List<String> found = ids.contains(idOrName) ? List.of(idOrName) : idsByName.getOrDefault(idOrName, List.of());
        if (found.size() != 1) {
            throw new InputException(
                    field,
                    found.isEmpty()
                            ? "the grid has no such generator, store or DC line"
                            : "several units have this name; use an id: " + found);
        }
        return found.get(0);
    }
}
