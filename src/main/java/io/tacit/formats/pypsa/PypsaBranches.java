package io.tacit.formats.pypsa;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Branch;
import io.tacit.grid.DcLine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Lines and transformers as branches, and links as DC lines. */
final class PypsaBranches {
    private static final double BASE_MVA = GridDraft.USUAL_BASE_MVA;

    /** Stands for a capacity of 0, since a rating is positive. */
    private static final double LEAST_RATING_MW = 1e-6;

    private static final double FULL_TURN_DEGREES = 360;
    private static final Pattern FURTHER_BUS = Pattern.compile("bus([2-9]|[1-9]\\d+)");

    private final PypsaNetwork network;
    private final GridDraft draft;
    private final Map<String, Component> buses;
    private final StandardTypes types;
    private final List<String> closed = new ArrayList<>();
    private final List<String> angleLimited = new ArrayList<>();
    private final List<String> shifting = new ArrayList<>();

    PypsaBranches(PypsaNetwork network, GridDraft draft) {
        this.network = network;
        this.draft = draft;
        buses = network.byName("buses");
        types = new StandardTypes(network);
    }

    void addLinesAndTransformers() {
        network.all("lines").forEach(this::addLine);
        Set<String> lines = new HashSet<>(network.table("lines").names);
        network.all("transformers")
                .forEach(transformer -> addTransformer(
                        (lines.contains(transformer.name()) ? "transformer:" : "") + transformer.name(), transformer));
        warn("with a capacity (s_nom) of 0 these branches carry nothing, and hold their ends at one angle: ", closed);
        warn("v_ang_min and v_ang_max were left out for ", angleLimited);
        warn("phase_shift applies as in PyPSA's power flow, though its optimisation may leave it out, for ", shifting);
    }

    private void warn(String message, List<String> ids) {
        if (!ids.isEmpty()) {
            network.place.warn(message + Diagnostics.some(ids));
        }
    }

    private void addLine(Component line) {
        Component bus = buses.get(line.text("bus0"));
        if (bus == null) {
            line.place().error("there is no bus " + line.text("bus0"));
            return;
        }
        double r = line.number("r", 0);
        double x = line.number("x", 0);
        if (isTyped(line)) {
            StandardTypes.LineType type = types.line(line);
            double km = line.number("length", 0) / circuits(line);
            r = type.ohmsResistancePerKm() * km;
            x = type.ohmsReactancePerKm() * km;
        }
        double puPerOhm = BASE_MVA / Math.pow(bus.number("v_nom", 1), 2);
        // In a meshed DC network the resistances share out the flow.
        boolean direct = bus.text("carrier").equals("DC");
        draft.add(
                branch(line.name(), line, Capacities.of(line))
                        .resistancePu(r * puPerOhm)
                        .reactancePu((direct ? r : x) * puPerOhm)
                        .build(),
                line.place());
    }

    /** Its impedance is per unit of {@code s_nom}, also where a solve has chosen another capacity. */
    private void addTransformer(String id, Component transformer) {
        if (transformer.number("phase_shift_min", 0) < transformer.number("phase_shift_max", 0)) {
            transformer.cannotModel("a phase shift that is optimised (phase_shift_min, phase_shift_max)");
        }
        double mva = transformer.number("s_nom", 0);
        double capacity = Capacities.of(transformer);
        double r = transformer.number("r", 0);
        double x = transformer.number("x", 0);
        double tap = transformer.number("tap_ratio", 1);
        double shift = transformer.constant("phase_shift", 0);
        if (isTyped(transformer)) {
            StandardTypes.TransformerType type = types.transformer(transformer);
            mva = type.mva();
            capacity = transformer.flag("s_nom_extendable", false) ? capacity : mva;
            r = type.resistance() / circuits(transformer);
            x = type.reactance() / circuits(transformer);
            tap = type.ratioAt(transformer.number("tap_position", 0));
            shift = type.shiftDegrees();
        } else if (shift != 0 && transformer.active()) {
            shifting.add(id);
        }
        if (!(mva > 0)) {
            transformer.place().error("s_nom must be positive, since x is per unit of it");
        }
        draft.add(
                branch(id, transformer, capacity)
                        .resistancePu(r * BASE_MVA / mva)
                        .reactancePu(x * BASE_MVA / mva)
                        .tapRatio(tap)
                        .shiftDegrees(shift)
                        .build(),
                transformer.place());
    }

    private static boolean isTyped(Component branch) {
        return !branch.text("type").isEmpty();
    }

    /** A branch of no circuits is out of service, and has the impedance of one. */
    private static double circuits(Component branch) {
        double count = branch.number("num_parallel", 1);
        return count == 0 ? 1 : count;
    }

    private Branch.Builder branch(String id, Component branch, double capacityMw) {
        boolean inService = branch.active() && !(isTyped(branch) && branch.number("num_parallel", 1) == 0);
        double rating = Varying.product(branch.constant("s_max_pu", 1), capacityMw);
        if (inService && rating == 0) {
            closed.add(id);
        }
        if (inService
                && Math.min(
                                -branch.number("v_ang_min", -FULL_TURN_DEGREES),
                                branch.number("v_ang_max", FULL_TURN_DEGREES))
                        < FULL_TURN_DEGREES) {
            angleLimited.add(id);
        }
        return Branch.line(id, branch.text("bus0"), branch.text("bus1"), 0, rating == 0 ? LEAST_RATING_MW : rating)
                .toBuilder()
                .inService(inService);
    }

    void addLink(String id, Component link) {
        link.requireDefault(0, "marginal_cost_quadratic", "delay");
        double capacityMw = Capacities.of(link);
        double minMw = Varying.product(link.constant("p_min_pu", 0), capacityMw);
        double maxMw = Varying.product(link.constant("p_max_pu", 1), capacityMw);
        Varying setMw = link.setPoint("p_set", network.obeysStaticSetPoints());
        if (!setMw.isConstant()) {
            link.cannotModel("p_set that varies in time");
        } else if (setMw.isGiven()) {
            minMw = setMw.at(0);
            maxMw = setMw.at(0);
        }
        double efficiency = link.constant("efficiency", 1);
        double cost = link.constant("marginal_cost", 0);
        boolean lossy = efficiency > 0 && efficiency < 1;
        if (efficiency != 1 && !lossy && (minMw != 0 || maxMw != 0)) {
            link.cannotModel("a link with an efficiency of " + Texts.number(efficiency));
        }
        if (minMw < 0 && (lossy || cost != 0)) {
            link.cannotModel(
                    "a link with an efficiency or marginal_cost that also runs backwards (p_min_pu), where PyPSA has it make energy or money; give each direction a link");
        }
        refuseConversion(link, capacityMw, maxMw - minMw);
        draft.add(
                DcLine.builder(id, link.text("bus0"), link.text("bus1"))
                        .inService(link.active())
                        .minMw(minMw)
                        .maxMw(maxMw)
                        .lossShare(lossy ? 1 - efficiency : 0)
                        .costPerMwh(cost)
                        .build(),
                link.place());
    }

    /** What makes a link a plant, and more than a line. */
    private static void refuseConversion(Component link, double capacityMw, double rangeMw) {
        if (link.flag("committable", false) || link.flag("maintainable", false)) {
            link.cannotModel("a link that is committable or maintainable");
        }
        for (String attribute : List.of("ramp_limit_up", "ramp_limit_down")) {
            if (link.varying(attribute, Double.NaN).any(share -> share * capacityMw < rangeMw)) {
                link.cannotModel(attribute + " on links");
            }
        }
        link.table().attributes().stream()
                .filter(attribute -> FURTHER_BUS.matcher(attribute).matches()
                        && !link.text(attribute).isEmpty())
                .sorted()
                .findFirst()
                .ifPresent(attribute -> link.cannotModel("a link with more than two buses (" + attribute + ")"));
    }
}
