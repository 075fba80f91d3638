package io.tacit.formats.matpower;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a MATPOWER case cannot hold of a grid. */
final class CaseOmissions {
    private final Grid grid;
    private final List<String> notes = new ArrayList<>();

    private CaseOmissions(Grid grid) {
        this.grid = grid;
    }

    static List<String> of(Grid grid, BusTypes types) {
        CaseOmissions omissions = new CaseOmissions(grid);
        omissions.noteIds();
        omissions.noteBusTypes(types);
        omissions.noteGenerators();
        omissions.noteStorage();
        omissions.noteNetwork();
        return omissions.notes;
    }

    private void noteIds() {
        if (!areNumeric(grid.buses().stream().flatMap(bus -> Stream.of(bus.id(), bus.area())))) {
            notes.add("buses or areas whose ids are not numbers were numbered in order");
        }
        if (grid.buses().stream().anyMatch(bus -> bus.id().equals("0"))) {
            notes.add("MATPOWER has no bus 0, so the buses were numbered in order from 1");
        }
        if (!areInOrder(grid.generators(), Generator::id, "G") || !areInOrder(grid.branches(), Branch::id, "L")) {
            notes.add("generators and branches are known by their row; one that had no name has its id as its name");
        }
        if (!areInOrder(grid.storage(), Storage::id, "S") || !areInOrder(grid.dcLines(), DcLine::id, "DC")) {
            notes.add("stores and DC lines are known by their row; one that had no name has its id as its name");
        }
        if (grid.buses().stream().anyMatch(bus -> bus.location() != null)) {
            notes.add("bus locations were left out");
        }
    }

    private void noteBusTypes(BusTypes types) {
        note(
                grid.buses(),
                Bus::id,
                bus -> bus.inService() && bus.reference() && types.of(bus) < MatpowerColumns.REFERENCE_BUS,
                "each island has one reference bus, at a generator if there are several islands, so these are none: ");
        note(
                grid.buses(),
                Bus::id,
                bus -> bus.inService() && types.of(bus) == MatpowerColumns.ISOLATED_BUS,
                "these buses reach no load or generator, and were marked as isolated: ");
    }

    private void noteGenerators() {
        noteUnits(unit -> !unit.emissions().isEmpty(), "emission curves were left out for ");
        if (!grid.emissionBudgets().isEmpty()) {
            notes.add("the emission budgets were left out");
        }
        noteUnits(unit -> unit.rampMwPerMin() == 0, "a ramp limit of 0 reads as none for ");
        noteUnits(unit -> unit.rampDownMwPerMin() != unit.rampMwPerMin(), "the upward ramp limit holds both ways for ");
        noteUnits(unit -> unit.initialMw() != null, "the initial output is only a starting point, Pg, for ");
        noteUnits(
                unit -> unit.reservePricePerMwh() != 0 || Double.isFinite(unit.maxReserveMw()),
                "reserve offers were left out for ");
        noteUnits(unit -> unit.owner() != null, "the owner was left out for ");
        noteUnits(
                unit -> unit.cost() == null,
                hasCosts(grid)
                        ? "a cost of 0 stands in for the unknown one of these units out of service: "
                        : "there is no gencost, because no cost is known for ");
        noteUnits(
                unit -> unit.commitment().startCosts().size() > 1,
                "only the start cost after the longest time off was kept for ");
        noteUnits(
                unit -> !unit.commitment().toBuilder()
                        .startCost(0)
                        .stopCost(0)
                        .build()
                        .equals(Commitment.NONE),
                "minimum times, start and stop limits, initial hours and must-run were left out for ");
    }

    private void noteStorage() {
        noteStores(
                store -> store.cyclic() || store.minMwh() != 0 || store.endMwh() != store.startMwh(),
                "the minimum and final energy, and cyclic, were left out for ");
        noteStores(store -> store.lossPerHour() != 0, "the loss per hour was left out for ");
        noteStores(store -> store.costPerMwh() != 0 || store.owner() != null, "the cost and owner were left out for ");
        noteStores(
                Storage::inService,
                "MATPOWER ignores mpc.storage" + (togglesDcLines(grid) ? "" : ", and Tacit needs --all-equipment")
                        + ", for ");
    }

    private void noteNetwork() {
        note(
                grid.branches(),
                Branch::id,
                branch -> branch.reactancePu() == 0,
                "a reactance of " + Texts.number(Branch.TIE_REACTANCE_PU) + " stands in for 0 in ");
        note(
                grid.dcLines(),
                DcLine::id,
                line -> line.inService() && MatpowerEquipment.reversesWithLoss(line),
                "MATPOWER's loss differs, and can be negative, when power is sent from the to-bus of ");
        if (grid.branches().stream().anyMatch(branch -> branch.resistancePu() != null)) {
            note(
                    grid.branches(),
                    Branch::id,
                    branch -> branch.resistancePu() == null,
                    "a resistance of 0 stands in for the unknown one of ");
        }
        if (grid.lossCoefficients() != null) {
            notes.add("the loss coefficients were left out");
        }
    }

    private void noteUnits(Predicate<Generator> affected, String note) {
        note(grid.generators(), Generator::id, affected, note);
    }

    private void noteStores(Predicate<Storage> affected, String note) {
        note(grid.storage(), Storage::id, affected, note);
    }

    private <T> void note(List<T> elements, Function<T, String> idOf, Predicate<T> affected, String note) {
        List<String> ids = elements.stream().filter(affected).map(idOf).toList();
        if (!ids.isEmpty()) {
            notes.add(note + Diagnostics.some(ids));
        }
    }

    static boolean togglesDcLines(Grid grid) {
        return grid.dcLines().stream().anyMatch(DcLine::inService);
    }

    static boolean keepsBusIds(Grid grid) {
        return areNumeric(grid.buses().stream().map(Bus::id))
                && grid.buses().stream().noneMatch(bus -> bus.id().equals("0"));
    }

    static boolean areNumeric(Stream<String> ids) {
        return ids.allMatch(id -> id.matches("0|[1-9]\\d{0,8}"));
    }

    static <T> boolean areInOrder(List<T> elements, Function<T, String> idOf, String prefix) {
        return IntStream.range(0, elements.size())
                .allMatch(row -> idOf.apply(elements.get(row)).equals(prefix + (row + 1)));
    }

    /** A made-up cost for a running unit would be dispatched as if it were real. */
    static boolean hasCosts(Grid grid) {
        return grid.generators().stream().anyMatch(unit -> unit.cost() != null)
                && grid.generators().stream().noneMatch(unit -> unit.inService() && unit.cost() == null);
    }
}
