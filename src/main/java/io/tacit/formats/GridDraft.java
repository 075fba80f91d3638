package io.tacit.formats;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.List;

/** A grid as it is being read: nothing is checked yet, and each element knows where it came from. */
final class GridDraft {
    record Entry<T>(T value, Place place) {}

    /** The base of formats that state none. */
    static final double USUAL_BASE_MVA = 100;

    final Place source;
    final String name;
    final double baseMva;
    final List<Entry<Bus>> buses = new ArrayList<>();
    final List<Entry<Generator>> generators = new ArrayList<>();
    final List<Entry<Branch>> branches = new ArrayList<>();

    GridDraft(Place source, String name, double baseMva) {
        this.source = source;
        this.name = name;
        this.baseMva = baseMva;
    }

    static GridDraft of(Grid grid, Place source) {
        GridDraft draft = new GridDraft(source, grid.name(), grid.baseMva());
        grid.buses().forEach(bus -> draft.add(bus, source));
        grid.generators().forEach(unit -> draft.add(unit, source));
        grid.branches().forEach(branch -> draft.add(branch, source));
        return draft;
    }

    void add(Bus bus, Place place) {
        buses.add(new Entry<>(bus, place.about("bus " + bus.id())));
    }

    void add(Generator unit, Place place) {
        generators.add(new Entry<>(unit, place.about(unit.id())));
    }

    void add(Branch branch, Place place) {
        branches.add(new Entry<>(branch, place.about(branch.id())));
    }

    static <T> List<T> values(List<Entry<T>> entries) {
        return entries.stream().map(Entry::value).toList();
    }
}
