package io.tacit.formats.psse;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.OptionalEquipment;
import io.tacit.formats.input.Diagnostics;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.List;

/** Turns a RAW file into the grid that MATPOWER's {@code psse2mpc} makes of it, with its branches in the same order. */
final class RawNetwork {
    /** PSS/E's default for both limits of a machine. */
    private static final double UNSTATED_MW = 9999;

    private final RawFile file;
    private final GridDraft draft;
    private final RawBuses buses;
    private final List<String> withGeneration = new ArrayList<>();

    private RawNetwork(RawFile file, String name) {
        this.file = file;
        draft = new GridDraft(file.place, name, file.baseMva);
        buses = new RawBuses(file);
    }

    static GridDraft convert(RawFile file, String name, boolean allEquipment) {
        return new RawNetwork(file, name).convert(allEquipment);
    }

    private GridDraft convert(boolean allEquipment) {
        file.records(RawSection.LOAD).forEachOrdered(this::addLoad);
        file.records(RawSection.FIXED_SHUNT).forEachOrdered(this::addShunt);
        file.records(RawSection.GENERATOR).forEachOrdered(this::addGenerator);
        file.records(RawSection.BRANCH).forEachOrdered(this::addLine);
        buses.addTo(draft);
        new RawTransformers(file, buses, draft).read();
        file.records(RawSection.SWITCHING_DEVICE).forEachOrdered(this::addSwitch);
        new RawEquipment(file, new OptionalEquipment(draft, allEquipment)).read();
        numberBranches();
        warn();
        return draft;
    }

    /** The parts of constant current and constant admittance count at the bus's solved voltage. */
    private void addLoad(RawRecord record) {
        RawBuses.Node node = buses.at(record, 0, "I");
        if (!record.inService(2, "STATUS")) {
            return;
        }
        node.loadMw += record.number(5, "PL", 0)
                + record.number(7, "IP", 0) * node.voltagePu
                + record.number(9, "YP", 0) * node.voltagePu * node.voltagePu;
        if (file.version >= 34 && record.number(14, "DGENP", 0) != 0 && record.whole(16, "DGENM", 0) != 0) {
            node.loadMw -= record.number(14, "DGENP");
            withGeneration.add(node.bus.id());
        }
    }

    private void addShunt(RawRecord record) {
        buses.at(record, 0, "I").shuntMw += record.inService(2, "STATUS") ? record.number(3, "GL", 0) : 0;
    }

    private void addGenerator(RawRecord record) {
        String bus = String.valueOf(record.bus(0, "I"));
        // Version 35 puts NREG before MBASE.
        int status = file.version >= 35 ? 15 : 14;
        draft.add(
                Generator.builder(bus + "-" + record.id(1), bus)
                        .inService(record.inService(status, "STAT"))
                        .maxMw(record.number(status + 2, "PT", UNSTATED_MW))
                        .minMw(record.number(status + 3, "PB", -UNSTATED_MW))
                        .build(),
                record.place);
    }

    private void addLine(RawRecord record) {
        RawBuses.Node from = buses.at(record, 0, "I");
        RawBuses.Node to = buses.at(record, 1, "J");
        // From version 34 a name and twelve ratings stand in place of three, though not every program writes them.
        boolean named = file.version >= 34 && !record.isNumber(6);
        int shunts = named ? 19 : 9;
        boolean inService = record.inService(shunts + 4, "ST");
        if (inService) {
            from.shuntMw += record.number(shunts, "GI", 0) * file.baseMva;
            to.shuntMw += record.number(shunts + 2, "GJ", 0) * file.baseMva;
        }
        draft.add(
                branch(from.bus, to.bus, record.id(2), record, named ? 7 : 6)
                        .resistancePu(record.number(3, "R", 0))
                        .reactancePu(record.number(4, "X"))
                        .inService(inService)
                        .build(),
                record.place);
    }

    private void addSwitch(RawRecord record) {
        draft.add(
                branch(buses.at(record, 0, "I").bus, buses.at(record, 1, "J").bus, record.id(2), record, 4)
                        .resistancePu(0.0)
                        .reactancePu(record.number(3, "X", 1e-4))
                        .inService(record.inService(16, "STAT"))
                        .build(),
                record.place);
    }

    /** Starts a branch named {@code FROM-TO-CIRCUIT}, with the first and third of the ratings that begin at a field. */
    static Branch.Builder branch(Bus from, Bus to, String circuit, RawRecord ratings, int field) {
        double normal = ratings.number(field, "the first rating", 0);
        double emergency = ratings.number(field + 2, "the third rating", 0);
        return Branch.line("", from.id(), to.id(), 0, GridDraft.rating(normal)).toBuilder()
                .name(from.id() + "-" + to.id() + "-" + circuit)
                .emergencyRatingMw(GridDraft.rating(emergency == 0 ? normal : emergency));
    }

    private void numberBranches() {
        List<GridDraft.Entry<Branch>> unnumbered = List.copyOf(draft.branches);
        draft.branches.clear();
        unnumbered.forEach(entry -> draft.add(
                entry.value().toBuilder().id("L" + (draft.branches.size() + 1)).build(), entry.place()));
    }

    private void warn() {
        if (!withGeneration.isEmpty()) {
            file.place.warn(
                    "distributed generation (DGENP) was taken off the load at bus " + Diagnostics.some(withGeneration));
        }
        List<String> unlimited = GridDraft.values(draft.generators).stream()
                .filter(unit -> unit.inService() && unit.minMw() <= -UNSTATED_MW)
                .map(Generator::id)
                .toList();
        if (!unlimited.isEmpty()) {
            file.place.warn(
                    "the file gives no true lower limit (PB), so these units can consume unless a table gives min_mw: "
                            + Diagnostics.some(unlimited));
        }
    }
}
