package io.tacit.formats.pypsa;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.grid.Bus;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns a PyPSA network into the grid and profile whose dispatch its {@code optimize} finds. */
final class PypsaGrid {
    private static final double DAY_HOURS = 24;

    private final PypsaNetwork network;
    private final Snapshots snapshots;
    private final GridDraft draft;

    /** Generators, stores and DC lines share their ids, which in PyPSA each kind has to itself. */
    private final Set<String> earlierNames = new HashSet<>();

    private PypsaGrid(PypsaNetwork network, String fileName) {
        this.network = network;
        snapshots = new Snapshots(network);
        String name = network.attributes.getOrDefault("name", "");
        draft = new GridDraft(
                network.place,
                name.isEmpty() || name.equals("Unnamed Network") ? fileName : name,
                GridDraft.USUAL_BASE_MVA);
    }

    static GridDraft convert(PypsaNetwork network, String fileName) {
        refuseOtherProblems(network);
        Diagnostics diagnostics = network.place.diagnostics();
        int errors = diagnostics.errorCount();
        GridDraft draft = new PypsaGrid(network, fileName).convert();
        if (diagnostics.errorCount() > errors) {
            // What stands in for the refused attributes would only cause further errors.
            throw diagnostics.refusal();
        }
        return draft;
    }

    private static void refuseOtherProblems(PypsaNetwork network) {
        if (network.table("snapshots").attributes().contains("period")) {
            throw network.table("snapshots")
                    .file
                    .fatal("Tacit cannot model investment periods; export one period as a network of its own");
        }
        for (String list : PypsaNetwork.UNMODELLED_LISTS) {
            ComponentTable table = network.table(list);
            if (!table.names.isEmpty()) {
                throw table.file.fatal("Tacit cannot model " + list + ": " + Diagnostics.some(table.names));
            }
        }
    }

    private GridDraft convert() {
        Capacities.check(network);
        addBuses();
        PypsaEmissions emissions = new PypsaEmissions(network);
        PypsaGenerators generators = new PypsaGenerators(network, snapshots, emissions, draft);
        PypsaStorage storage = new PypsaStorage(network, snapshots, emissions, draft);
        PypsaBranches branches = new PypsaBranches(network, draft);
        addEach("generators", "", generators::add);
        addEach("storage_units", "storage_unit:", storage::addUnit);
        addEach("stores", "store:", storage::addStore);
        addEach("links", "link:", branches::addLink);
        branches.addLinesAndTransformers();
        generators.warn();
        emissions.addBudgets(draft);
        if (draft.storage.stream().anyMatch(store -> store.value().inService())) {
            snapshots.requireSameWeights("stores");
        }
        if (!draft.emissionBudgets.isEmpty()) {
            snapshots.requireSameWeights("generators");
        }
        if (network.all("shunt_impedances").stream().anyMatch(shunt -> shunt.number("g", 0) != 0)) {
            network.table("shunt_impedances").file.warn("shunt conductances are left out, as in PyPSA's optimisation");
        }
        draft.profile = this::profile;
        return draft;
    }

    private void addEach(String list, String prefix, BiConsumer<String, Component> adder) {
        network.all(list)
                .forEach(component -> adder.accept(
                        (earlierNames.contains(component.name()) ? prefix : "") + component.name(), component));
        earlierNames.addAll(network.table(list).names);
    }

    /** A bus's own load is that of the first snapshot. */
    private void addBuses() {
        Set<String> names = new HashSet<>(network.table("buses").names);
        Map<String, Varying> demand = new HashMap<>();
        for (Component load : network.all("loads")) {
            if (!names.contains(load.text("bus"))) {
                load.place().error("there is no bus " + load.text("bus"));
            } else if (load.active()) {
                if (load.setPoint("p_set", false).isGiven()
                        && load.varying("p_set", Double.NaN).any(Double::isNaN)) {
                    load.place()
                            .error(
                                    "its series of p_set has an empty cell, and there is no static p_set to fall back on");
                }
                demand.merge(
                        load.text("bus"),
                        load.varying("p_set", 0).times(-load.number("sign", -1)),
                        (sum, more) -> sum.with(more, Double::sum));
            }
        }
        if (demand.values().stream().noneMatch(mw -> mw.any(value -> value != 0))) {
            network.place.warn("the network has no load; were loads.csv and loads-p_set.csv left behind?");
        }
        for (Component bus : network.all("buses")) {
            Varying mw = demand.getOrDefault(bus.name(), Varying.of(0));
            draft.add(
                    new Bus(bus.name(), null, bus.text("country", "1"), mw.at(0), 0, true, false, location(bus)),
                    bus.place());
            snapshots.addIfVarying(Series.Kind.BUS_LOAD, bus.name(), mw, bus.place());
        }
    }

    private Bus.@Nullable Location location(Component bus) {
        double longitude = bus.number("x", 0);
        double latitude = bus.number("y", 0);
        boolean inDegrees = network.attributes.getOrDefault("srid", "4326").startsWith("4326")
                && Math.abs(latitude) <= 90
                && Math.abs(longitude) <= 360;
        return inDegrees && (latitude != 0 || longitude != 0) ? new Bus.Location(latitude, longitude) : null;
    }

    private Optional<Profile> profile() {
        boolean linked = !draft.storage.isEmpty()
                || !draft.emissionBudgets.isEmpty()
                || network.all("generators").stream().anyMatch(unit -> unit.flag("committable", false));
        boolean ramped = GridDraft.values(draft.generators).stream()
                .anyMatch(unit -> Double.isFinite(Math.min(unit.rampMwPerMin(), unit.rampDownMwPerMin())));
        if (snapshots.size() > 1 && (linked ? snapshots.totalHours() > DAY_HOURS : ramped)) {
            network.place.warn("PyPSA optimises all snapshots together; for the same answer, ask for a horizon of "
                    + snapshots.size());
        }
        return snapshots.profile();
    }
}
