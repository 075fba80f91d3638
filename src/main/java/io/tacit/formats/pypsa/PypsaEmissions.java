package io.tacit.formats.pypsa;

import io.tacit.formats.draft.GridDraft;
import io.tacit.grid.Curve;
import io.tacit.grid.EmissionBudget;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the carriers emit for each MWh of fuel, and the global constraints that limit it. */
final class PypsaEmissions {
    private static final String CO2 = "co2_emissions";

    /** These bound what is built, which is settled. */
    private static final Set<String> EXPANSION_LIMITS = Set.of(
            "transmission_volume_expansion_limit",
            "transmission_expansion_cost_limit",
            "tech_capacity_expansion_limit");

    private final Map<String, Component> carriers;

    /** By the carriers' attribute, the tightest constraint on it. */
    private final Map<String, Component> limits = new TreeMap<>();

    PypsaEmissions(PypsaNetwork network) {
        carriers = network.byName("carriers");
        for (Component constraint : network.all("global_constraints")) {
            String type = constraint.text("type", "primary_energy");
            String sense = constraint.text("sense", "==");
            if (EXPANSION_LIMITS.contains(type)) {
                continue;
            }
            if (!type.equals("primary_energy")) {
                constraint.cannotModel("a global constraint of the type " + type);
            } else if (!sense.equals("<=")) {
                constraint.cannotModel("a global constraint with the sense " + sense + ", only an upper limit (<=)");
            } else if (constraint.active() && tonnes(constraint) < Double.POSITIVE_INFINITY) {
                limits.merge(
                        constraint.text("carrier_attribute", CO2),
                        constraint,
                        (first, second) -> tonnes(second) < tonnes(first) ? second : first);
            }
        }
    }

    private static double tonnes(Component constraint) {
        return constraint.number("constant", 0);
    }

    private static String pollutant(String attribute) {
        return attribute.replaceFirst("_emissions$", "").toLowerCase(Locale.ROOT);
    }

    private double perFuelMwh(Component component, String attribute) {
        Component carrier = carriers.get(component.text("carrier"));
        return carrier == null ? 0 : carrier.number(attribute, 0);
    }

    /** The sign is the MW at the bus for each unit of the generator's own output. */
    Map<String, Curve> curves(Component generator, double sign) {
        Set<String> attributes = new TreeSet<>(limits.keySet());
        attributes.add(CO2);
        attributes.removeIf(attribute -> perFuelMwh(generator, attribute) == 0);
        Map<String, Curve> curves = new HashMap<>();
        for (String attribute : attributes) {
            if (limits.containsKey(attribute)
                    || generator.varying("efficiency", 1).isConstant()) {
                double perMwh = perFuelMwh(generator, attribute) / generator.constant("efficiency", 1) / sign;
                curves.put(pollutant(attribute), new Curve.Quadratic(0, perMwh, 0));
            } else {
                generator.place().warn("its efficiency varies in time, so its emissions were left out");
            }
        }
        return curves;
    }

    /** PyPSA counts what a store that is not cyclic has lost by the end as fuel. */
    void requireNone(Component store) {
        limits.keySet().stream()
                .filter(attribute -> perFuelMwh(store, attribute) != 0)
                .forEach(attribute ->
                        store.cannotModel("a store whose carrier has " + attribute + " under a global constraint"));
    }

    /** The draft holds its generators by now. A limit on what nothing emits is met already. */
    void addBudgets(GridDraft draft) {
        limits.forEach((attribute, constraint) -> {
            String pollutant = pollutant(attribute);
            if (draft.generators.stream()
                    .anyMatch(unit -> unit.value().emissions().containsKey(pollutant))) {
                draft.add(new EmissionBudget(pollutant, tonnes(constraint)), constraint.place());
            } else if (tonnes(constraint) < 0) {
                constraint
                        .place()
                        .error("no generator's carrier has " + attribute + ", so a negative limit cannot be met");
            }
        });
    }
}
