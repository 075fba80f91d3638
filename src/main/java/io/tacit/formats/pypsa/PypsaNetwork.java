package io.tacit.formats.pypsa;

import io.tacit.formats.input.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A PyPSA network as it is stored, whether in a CSV folder or in netCDF: a table for each kind of component. */
final class PypsaNetwork {
    /** The lists that PyPSA saves and Tacit understands. */
    static final List<String> KNOWN_LISTS = List.of(
            "buses",
            "carriers",
            "generators",
            "global_constraints",
            "investment_periods",
            "line_types",
            "lines",
            "links",
            "loads",
            "shapes",
            "shunt_impedances",
            "snapshots",
            "storage_units",
            "stores",
            "sub_networks",
            "transformer_types",
            "transformers");

    /** Lists that would change the answer. */
    static final List<String> UNMODELLED_LISTS =
            List.of("processes", "scenarios", "transformers3w", "flow_based_domains", "flow_based_constraints");

    final Place place;

    /** Such as {@code name} and {@code pypsa_version}. */
    final Map<String, String> attributes = new HashMap<>();

    private final Map<String, ComponentTable> tables = new HashMap<>();

    PypsaNetwork(Place place) {
        this.place = place;
    }

    void add(ComponentTable table) {
        tables.put(table.list, table);
    }

    /** An empty one if the network has no such components. */
    ComponentTable table(String list) {
        return tables.computeIfAbsent(list, unused -> new ComponentTable(list, place, List.of(), row -> 0));
    }

    List<Component> all(String list) {
        return table(list).components();
    }

    Map<String, Component> byName(String list) {
        Map<String, Component> named = new HashMap<>();
        all(list).forEach(component -> named.putIfAbsent(component.name(), component));
        return named;
    }

    /** Before version 1 a set point that does not vary was for the power flow alone. */
    boolean obeysStaticSetPoints() {
        return attributes.getOrDefault("pypsa_version", "").matches("[1-9].*");
    }
}
