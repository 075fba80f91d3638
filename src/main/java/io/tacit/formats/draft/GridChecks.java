package io.tacit.formats.draft;

import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.EmissionBudget;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** The rules that a grid meets, whatever format it came in. */
public final class GridChecks {
    private final GridDraft draft;
    private final Map<String, Bus> buses = new HashMap<>();

    private GridChecks(GridDraft draft) {
        this.draft = draft;
        draft.buses.forEach(entry -> buses.putIfAbsent(entry.value().id(), entry.value()));
    }

    /** Reports every problem. The grid that it returns is sound only if none was an error. */
    public static Grid check(GridDraft draft) {
        return new GridChecks(draft).grid();
    }

    private Grid grid() {
        if (!(draft.baseMva > 0) || Double.isInfinite(draft.baseMva)) {
            draft.source.error("the MVA base must be a positive number, not " + Texts.number(draft.baseMva));
        }
        if (draft.buses.isEmpty()) {
            draft.source.error("the grid has no buses");
        }
        requireUnique(draft.buses, Bus::id, new HashMap<>());
        requireUnique(draft.branches, Branch::id, new HashMap<>());
        // Profiles and results name all three kinds in the same way.
        Map<String, Place> units = new HashMap<>();
        requireUnique(draft.generators, Generator::id, units);
        requireUnique(draft.storage, Storage::id, units);
        requireUnique(draft.dcLines, DcLine::id, units);
        draft.buses.forEach(entry -> check(entry.value(), entry.place()));
        List<Generator> generators = draft.generators.stream()
                .map(entry -> checked(entry.value(), entry.place()))
                .toList();
        draft.branches.forEach(entry -> check(entry.value(), entry.place()));
        List<Storage> storage = draft.storage.stream()
                .map(entry -> checked(entry.value(), entry.place()))
                .toList();
        draft.dcLines.forEach(entry -> check(entry.value(), entry.place()));
        requireUnique(draft.emissionBudgets, EmissionBudget::pollutant, new HashMap<>());
        draft.emissionBudgets.forEach(entry -> requireFinite(entry.value().tonnes(), "the tonnes", entry.place()));
        if (draft.lossCoefficients != null) {
            LossChecks.problems(draft.lossCoefficients.value(), draft).forEach(draft.lossCoefficients.place()::error);
        }
        return new Grid(
                draft.name,
                draft.baseMva,
                GridDraft.values(draft.buses),
                generators,
                GridDraft.values(draft.branches),
                storage,
                GridDraft.values(draft.dcLines),
                draft.lossCoefficients == null ? null : draft.lossCoefficients.value(),
                GridDraft.values(draft.emissionBudgets));
    }

    private static <T> void requireUnique(
            List<GridDraft.Entry<T>> entries, Function<T, String> idOf, Map<String, Place> seen) {
        for (GridDraft.Entry<T> entry : entries) {
            String id = idOf.apply(entry.value());
            Place first = seen.putIfAbsent(id, entry.place());
            if (id.isBlank() || !Texts.oneLine(id).equals(id)) {
                entry.place().error("an id must not be empty, or hold a line break or other control character");
            } else if (first != null) {
                entry.place().error("this id is used twice" + firstUse(first, entry.place()));
            }
        }
    }

    private static String firstUse(Place first, Place second) {
        if (!Objects.equals(first.file(), second.file())) {
            return ", first in " + Objects.requireNonNullElse(first.file(), "the grid");
        }
        return first.line() > 0 ? ", first on line " + first.line() : "";
    }

    private static void check(Bus bus, Place place) {
        requireFinite(bus.loadMw(), "the load", place);
        requireFinite(bus.shuntMw(), "the shunt conductance", place);
        Bus.Location location = bus.location();
        if (location != null && !(Math.abs(location.latitude()) <= 90 && Math.abs(location.longitude()) <= 360)) {
            place.error("the latitude must be within 90 degrees of 0, and the longitude within 360");
        }
    }

    private Generator checked(Generator unit, Place place) {
        requireBus(unit.bus(), place);
        if (!(unit.minMw() < Double.POSITIVE_INFINITY && unit.maxMw() > Double.NEGATIVE_INFINITY)) {
            place.error("the limits " + Texts.number(unit.minMw()) + " and " + Texts.number(unit.maxMw())
                    + " MW allow no output");
        }
        requireNotNegative(unit.rampMwPerMin(), "the ramp limit", place);
        if (Double.compare(unit.rampDownMwPerMin(), unit.rampMwPerMin()) != 0) {
            requireNotNegative(unit.rampDownMwPerMin(), "the downward ramp limit", place);
        }
        requireNotNegative(unit.maxReserveMw(), "the reserve limit", place);
        requireNotNegative(unit.reservePricePerMwh(), "the reserve price", place);
        requireFinite(unit.reservePricePerMwh(), "the reserve price", place);
        requireFinite(Objects.requireNonNullElse(unit.initialMw(), 0.0), "the initial output", place);
        Generator.Builder sound = withConvexCurves(unit, place);
        if (unit.minMw() > unit.maxMw()) {
            String problem = "the minimum of " + Texts.number(unit.minMw()) + " MW is above the maximum of "
                    + Texts.number(unit.maxMw()) + " MW";
            reporter(unit, place, "its minimum was lowered").accept(problem);
            sound.minMw(unit.maxMw());
        }
        List<String> problems = CommitmentChecks.problems(unit);
        problems.forEach(reporter(unit, place, "its commitment data were left out"));
        return sound.commitment(problems.isEmpty() ? unit.commitment() : Commitment.NONE)
                .build();
    }

    private Generator.Builder withConvexCurves(Generator unit, Place place) {
        Consumer<String> problem = reporter(unit, place, "the curve was left out");
        Map<String, Curve> emissions = new HashMap<>();
        unit.emissions()
                .forEach((pollutant, curve) -> Convexity.of(curve, unit, "the " + pollutant + " curve", place, problem)
                        .ifPresent(convex -> emissions.put(pollutant, convex)));
        Curve cost = unit.owner() == null ? unit.cost() : null;
        if (cost == null && unit.cost() != null) {
            place.warn("the unit is remote, so its cost was dropped from the grid");
        }
        return unit.toBuilder()
                .emissions(emissions)
                .cost(
                        cost == null
                                ? null
                                : Convexity.of(cost, unit, "the cost", place, problem)
                                        .orElse(null));
    }

    private Consumer<String> reporter(Generator unit, Place place, String remedy) {
        Bus bus = buses.get(unit.bus());
        return reporter(unit.inService() && (bus == null || bus.inService()), place, remedy);
    }

    /** Real files hold stale figures for retired units, which are no reason to refuse the rest. */
    public static Consumer<String> reporter(boolean running, Place place, String remedy) {
        return running ? place::error : problem -> place.warn(problem + "; the unit is out of service, so " + remedy);
    }

    private void check(Branch branch, Place place) {
        requireBus(branch.fromBus(), place);
        requireBus(branch.toBus(), place);
        requireFinite(branch.reactancePu(), "the reactance", place);
        requireFinite(Objects.requireNonNullElse(branch.resistancePu(), 0.0), "the resistance", place);
        requireFinite(branch.shiftDegrees(), "the phase shift", place);
        if (branch.tapRatio() == 0 || !Double.isFinite(branch.tapRatio())) {
            place.error("the tap ratio cannot be " + Texts.number(branch.tapRatio()));
        }
        if (!(branch.ratingMw() > 0 && branch.emergencyRatingMw() > 0)) {
            place.error("a rating must be positive, not "
                    + Texts.number(Math.min(branch.ratingMw(), branch.emergencyRatingMw())));
        }
        if (!(branch.minAngleDegrees() <= branch.maxAngleDegrees())
                || branch.minAngleDegrees() == Double.POSITIVE_INFINITY
                || branch.maxAngleDegrees() == Double.NEGATIVE_INFINITY) {
            place.error("no angle lies between the limits of " + Texts.number(branch.minAngleDegrees()) + " and "
                    + Texts.number(branch.maxAngleDegrees()) + " degrees");
        }
    }

    private Storage checked(Storage store, Place place) {
        requireBus(store.bus(), place);
        StorageChecks.problems(store).forEach(place::error);
        if (store.owner() == null || store.costPerMwh() == 0) {
            return store;
        }
        place.warn("the store is remote, so its cost was dropped from the grid");
        return store.toBuilder().costPerMwh(0).build();
    }

    private void check(DcLine line, Place place) {
        requireBus(line.fromBus(), place);
        requireBus(line.toBus(), place);
        DcLineChecks.problems(line).forEach(place::error);
    }

    private void requireBus(String id, Place place) {
        if (!buses.containsKey(id)) {
            place.error("there is no bus " + id);
        }
    }

    private static void requireFinite(double value, String what, Place place) {
        if (!Double.isFinite(value)) {
            place.error(what + " must be a finite number, not " + Texts.number(value));
        }
    }

    private static void requireNotNegative(double value, String what, Place place) {
        if (!(value >= 0)) {
            place.error(what + " must be 0 or more, not " + Texts.number(value));
        }
    }
}
