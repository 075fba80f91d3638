package io.tacit.formats.draft;

import io.tacit.formats.input.Place;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.EmissionBudget;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.LossCoefficients;
import io.tacit.grid.Profile;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A grid as it is being read: nothing is checked yet, and each element knows where it came from. */
public final class GridDraft {
    public record Entry<T>(T value, Place place) {}

    /** The base of formats that state none. */
    public static final double USUAL_BASE_MVA = 100;

    /** MATPOWER takes a rating this large for none. */
    private static final double UNLIMITED_RATING = 1e10;

    public final Place source;
    public final String name;
    public final double baseMva;
    public final List<Entry<Bus>> buses = new ArrayList<>();
    public final List<Entry<Generator>> generators = new ArrayList<>();
    public final List<Entry<Branch>> branches = new ArrayList<>();

    public final List<Entry<Storage>> storage = new ArrayList<>();
    public final List<Entry<DcLine>> dcLines = new ArrayList<>();
    public final List<Entry<EmissionBudget>> emissionBudgets = new ArrayList<>();

    @Nullable
    public Entry<LossCoefficients> lossCoefficients;

    /** The profile that came with the grid. It is asked for only if no table takes its place. */
    public Supplier<Optional<Profile>> profile = Optional::empty;

    public GridDraft(Place source, String name, double baseMva) {
        this.source = source;
        this.name = name;
        this.baseMva = baseMva;
    }

    public static GridDraft of(Grid grid, Place source) {
        GridDraft draft = new GridDraft(source, grid.name(), grid.baseMva());
        grid.buses().forEach(bus -> draft.add(bus, source));
        grid.generators().forEach(unit -> draft.add(unit, source));
        grid.branches().forEach(branch -> draft.add(branch, source));
        grid.storage().forEach(store -> draft.add(store, source));
        grid.dcLines().forEach(line -> draft.add(line, source));
        grid.emissionBudgets().forEach(budget -> draft.add(budget, source));
        if (grid.lossCoefficients() != null) {
            draft.lossCoefficients = new Entry<>(grid.lossCoefficients(), source);
        }
        return draft;
    }

    public void add(Bus bus, Place place) {
        buses.add(new Entry<>(bus, place.about("bus " + bus.id())));
    }

    public void add(Generator unit, Place place) {
        generators.add(new Entry<>(unit, place.about(unit.id())));
    }

    public void add(Branch branch, Place place) {
        branches.add(new Entry<>(branch, place.about(branch.id())));
    }

    public void add(Storage store, Place place) {
        storage.add(new Entry<>(store, place.about(store.id())));
    }

    public void add(DcLine line, Place place) {
        dcLines.add(new Entry<>(line, place.about(line.id())));
    }

    public void add(EmissionBudget budget, Place place) {
        emissionBudgets.add(new Entry<>(budget, place.about("the " + budget.pollutant() + " budget")));
    }

    public static <T> List<T> values(List<Entry<T>> entries) {
        return entries.stream().map(Entry::value).toList();
    }

    /** As in MATPOWER, a rating of 0 is none. */
    public static double rating(double mw) {
        return mw == 0 || mw >= UNLIMITED_RATING ? Double.POSITIVE_INFINITY : mw;
    }
}
