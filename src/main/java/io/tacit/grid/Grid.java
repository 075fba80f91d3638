package io.tacit.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A power system. Elements out of service are kept, so that ids are stable and an edit can switch them in. No two of
 * its generators, stores and DC lines share an id.
 *
 * @param baseMva the base of the branches' per-unit reactances and resistances
 * @param lossCoefficients the losses of a grid that has no branches; null for none
 */
public record Grid(
        String name,
        double baseMva,
        List<Bus> buses,
        List<Generator> generators,
        List<Branch> branches,
        List<Storage> storage,
        List<DcLine> dcLines,
        @Nullable LossCoefficients lossCoefficients) {
    public Grid {
        buses = List.copyOf(buses);
        generators = List.copyOf(generators);
        branches = List.copyOf(branches);
        storage = List.copyOf(storage);
        dcLines = List.copyOf(dcLines);
    }

    /** A grid with no storage, DC lines or loss coefficients. */
    public Grid(String name, double baseMva, List<Bus> buses, List<Generator> generators, List<Branch> branches) {
        this(name, baseMva, buses, generators, branches, List.of(), List.of(), null);
    }

    public Grid withName(String replacement) {
        return new Grid(replacement, baseMva, buses, generators, branches, storage, dcLines, lossCoefficients);
    }

    public Grid withBuses(List<Bus> replacement) {
        return new Grid(name, baseMva, replacement, generators, branches, storage, dcLines, lossCoefficients);
    }

    public Grid withGenerators(List<Generator> replacement) {
        return new Grid(name, baseMva, buses, replacement, branches, storage, dcLines, lossCoefficients);
    }

    public Grid withBranches(List<Branch> replacement) {
        return new Grid(name, baseMva, buses, generators, replacement, storage, dcLines, lossCoefficients);
    }

    public Grid withStorage(List<Storage> replacement) {
        return new Grid(name, baseMva, buses, generators, branches, replacement, dcLines, lossCoefficients);
    }

    public Grid withDcLines(List<DcLine> replacement) {
        return new Grid(name, baseMva, buses, generators, branches, storage, replacement, lossCoefficients);
    }

    public Grid withLossCoefficients(@Nullable LossCoefficients replacement) {
        return new Grid(name, baseMva, buses, generators, branches, storage, dcLines, replacement);
    }
}
