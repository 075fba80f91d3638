package io.tacit.formats.pandapower;

import io.tacit.formats.draft.ConnectedBuses;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.grid.Bus;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a pandapower network into the grid that its {@code rundcopp} solves. */
final class PandapowerGrid {
    private static final List<String> UNMODELLED =
            List.of("tcsc", "vsc", "b2b_vsc", "vsc_stacked", "vsc_bipolar", "line_dc", "source_dc", "load_dc");

    private final PandapowerNet net;
    private final PandapowerBuses buses;
    private final GridDraft draft;
    private final Map<String, Double> loadMw = new HashMap<>();
    private final Map<String, Double> shuntMw = new HashMap<>();

    private PandapowerGrid(PandapowerNet net, String fileName) {
        this.net = net;
        buses = new PandapowerBuses(net);
        // The file's own base is usually 1 MVA, on which the stand-in for a reactance of 0 would not be small.
        draft = new GridDraft(net.place, net.name().isEmpty() ? fileName : net.name(), GridDraft.USUAL_BASE_MVA);
    }

    static GridDraft convert(PandapowerNet net, String fileName) {
        return new PandapowerGrid(net, fileName).convert();
    }

    private GridDraft convert() {
        UNMODELLED.forEach(
                table -> net.rows(table).forEach(element -> element.cannotModel("a " + table + " in service")));
        sumDemand();
        Set<String> slacks = Stream.concat(
                        inService("ext_grid"), inService("gen").filter(unit -> unit.flag("slack", false)))
                .map(unit -> unit.text("bus"))
                .collect(Collectors.toSet());
        for (FrameRow bus : buses.rows) {
            String id = bus.index();
            draft.add(
                    new Bus(
                            id,
                            bus.name(),
                            PandapowerBuses.area(bus),
                            loadMw.getOrDefault(id, 0.0),
                            shuntMw.getOrDefault(id, 0.0),
                            bus.inService(),
                            slacks.contains(id),
                            null),
                    net.place);
        }
        new PandapowerUnits(net, buses, draft).read();
        new PandapowerBranches(net, buses, draft).read();
        if (!slacks.isEmpty()) {
            switchOffUnsupplied();
        }
        if (inService("controller").findAny().isPresent()) {
            net.place.warn("controllers are not run; taps and set points are as they were saved");
        }
        return draft;
    }

    private Stream<FrameRow> inService(String table) {
        return net.rows(table).stream().filter(FrameRow::inService);
    }

    private void sumDemand() {
        sum(loadMw, "load", load -> load.flag("controllable", false) ? 0 : load.number("p_mw"));
        sum(loadMw, "asymmetric_load", PandapowerGrid::allPhases);
        sum(loadMw, "asymmetric_sgen", unit -> -allPhases(unit));
        sum(
                loadMw,
                "motor",
                motor -> motor.number("pn_mech_mw")
                        * motor.number("loading_percent", 100)
                        / motor.number("efficiency_percent", 100));
        for (String table : List.of("ward", "xward")) {
            sum(loadMw, table, ward -> ward.number("ps_mw", 0));
            sum(shuntMw, table, ward -> ward.number("pz_mw", 0));
        }
        sum(shuntMw, "shunt", this::shunt);
    }

    private void sum(Map<String, Double> totals, String table, ToDoubleFunction<FrameRow> mw) {
        inService(table)
                .forEachOrdered(element -> totals.merge(
                        buses.at(element, "bus").index(),
                        mw.applyAsDouble(element) * element.number("scaling", 1),
                        Double::sum));
    }

    private static double allPhases(FrameRow element) {
        return element.number("p_a_mw", 0) + element.number("p_b_mw", 0) + element.number("p_c_mw", 0);
    }

    /** Its power is for one step at its own voltage. */
    private double shunt(FrameRow shunt) {
        if (shunt.flag("step_dependency_table", false)) {
            shunt.cannotModel("a shunt whose steps come from a table (step_dependency_table)");
        }
        double mw = shunt.number("p_mw", 0) * shunt.number("step", 1);
        return mw == 0 || !shunt.has("vn_kv") ? mw : mw * Math.pow(buses.kv(shunt, "bus") / shunt.positive("vn_kv"), 2);
    }

    private void switchOffUnsupplied() {
        Set<String> unsupplied =
                ConnectedBuses.of(GridDraft.values(draft.buses), GridDraft.values(draft.branches)).stream()
                        .filter(island -> island.stream().noneMatch(Bus::reference))
                        .flatMap(island -> island.stream().map(Bus::id))
                        .collect(Collectors.toCollection(LinkedHashSet::new));
        if (unsupplied.isEmpty()) {
            return;
        }
        net.place.warn("as in pandapower, buses that reach no ext_grid or slack generator are out of service: "
                + Diagnostics.some(unsupplied));
        draft.buses.replaceAll(entry -> {
            Bus bus = entry.value();
            return unsupplied.contains(bus.id())
                    ? new GridDraft.Entry<>(
                            new Bus(bus.id(), bus.name(), bus.area(), bus.loadMw(), bus.shuntMw(), false, false, null),
                            entry.place())
                    : entry;
        });
    }
}
