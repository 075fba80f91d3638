package io.tacit.formats.pypsa;

import io.tacit.formats.input.Diagnostics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The capacity of each component. Tacit builds nothing, so one that is extendable needs the result of PyPSA's solve. */
final class Capacities {
    /** By list, the attribute that holds the capacity. */
    private static final Map<String, String> NOMINAL = new TreeMap<>(Map.of(
            "generators",
            "p_nom",
            "storage_units",
            "p_nom",
            "links",
            "p_nom",
            "stores",
            "e_nom",
            "lines",
            "s_nom",
            "transformers",
            "s_nom"));

    /** A solver leaves traces of this size where it builds nothing. */
    private static final double TRACE = 1e-9;

    private Capacities() {}

    /** Refuses a network whose capacities are still to be chosen, and says when they come from a solve. */
    static void check(PypsaNetwork network) {
        boolean solved = NOMINAL.entrySet().stream()
                .anyMatch(kind -> network.all(kind.getKey()).stream()
                        .anyMatch(component -> component.number(kind.getValue() + "_opt", 0) != 0));
        boolean extended = false;
        for (Map.Entry<String, String> kind : NOMINAL.entrySet()) {
            String flag = kind.getValue() + "_extendable";
            List<String> names = network.all(kind.getKey()).stream()
                    .filter(component -> component.active() && component.flag(flag, false))
                    .map(Component::name)
                    .toList();
            extended |= !names.isEmpty();
            if (!solved && !names.isEmpty()) {
                network.table(kind.getKey())
                        .file
                        .about(kind.getKey())
                        .error("Tacit cannot model capacity expansion, and " + flag + " is set for "
                                + Diagnostics.some(names)
                                + "; solve the network in PyPSA first, or fix the capacities");
            }
        }
        if (solved && extended) {
            network.place.warn(
                    "extendable components have the capacity that PyPSA chose (*_nom_opt); capital costs are left out");
        }
    }

    static double of(Component component) {
        String attribute = Objects.requireNonNull(NOMINAL.get(component.table().list));
        if (!component.flag(attribute + "_extendable", false)) {
            return component.number(attribute, 0);
        }
        double chosen = component.number(attribute + "_opt", 0);
        return chosen < TRACE ? 0 : chosen;
    }
}
