package io.tacit.formats.pypsa;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The components of one kind. An attribute is read only when it is asked for, since most of a solved network is results. */
final class ComponentTable {
    /** PyPSA's name for the kind, such as {@code storage_units}. */
    final String list;

    final Place file;
    final List<String> names;
    private final IntUnaryOperator lineOf;
    private final Map<String, Supplier<List<String>>> columnReaders = new HashMap<>();
    private final Map<String, Supplier<Map<String, double[]>>> seriesReaders = new HashMap<>();
    private final Map<String, List<String>> columns = new HashMap<>();
    private final Map<String, Map<String, double[]>> series = new HashMap<>();

    ComponentTable(String list, Place file, List<String> names, IntUnaryOperator lineOf) {
        this.list = list;
        this.file = file;
        this.names = names;
        this.lineOf = lineOf;
    }

    /** The reader gives one cell for each component. */
    void addColumn(String attribute, Supplier<List<String>> reader) {
        columnReaders.put(attribute, reader);
    }

    /** The reader gives one value for each snapshot, by the name of each component that has a series. */
    void addSeries(String attribute, Supplier<Map<String, double[]>> reader) {
        seriesReaders.put(attribute, reader);
    }

    Set<String> attributes() {
        return columnReaders.keySet();
    }

    List<Component> components() {
        return IntStream.range(0, names.size())
                .mapToObj(row -> new Component(this, row))
                .toList();
    }

    Place placeOf(int row) {
        return file.line(lineOf.applyAsInt(row));
    }

    /** Empty if it is not given. */
    String cell(String attribute, int row) {
        Supplier<List<String>> reader = columnReaders.get(attribute);
        return reader == null
                ? ""
                : columns.computeIfAbsent(attribute, unused -> reader.get()).get(row);
    }

    Optional<double[]> series(String attribute, String name) {
        Supplier<Map<String, double[]>> reader = seriesReaders.get(attribute);
        return reader == null
                ? Optional.empty()
                : Optional.ofNullable(series.computeIfAbsent(attribute, unused -> known(attribute, reader.get()))
                        .get(name));
    }

    private Map<String, double[]> known(String attribute, Map<String, double[]> found) {
        Set<String> strangers = new TreeSet<>(found.keySet());
        names.forEach(strangers::remove);
        if (!strangers.isEmpty()) {
            file.warn("these series of " + attribute + " were passed over, since " + list + " has no such names: "
                    + Diagnostics.some(strangers));
        }
        return found;
    }
}
