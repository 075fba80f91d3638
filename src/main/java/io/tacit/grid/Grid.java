package io.tacit.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A power system. Elements out of service are kept, so that ids are stable and an edit can switch them in. No two of
 * its generators, stores and DC lines share an id.
 *
 * @param baseMva the base of the branches' per-unit reactances and resistances
 * @param lossCoefficients the losses of a grid that has no branches; null for none
 * @param emissionBudgets at most one for each pollutant; every run of the grid keeps to them
 */
public record Grid(
        String name,
        double baseMva,
        List<Bus> buses,
        List<Generator> generators,
        List<Branch> branches,
        List<Storage> storage,
        List<DcLine> dcLines,
        @Nullable LossCoefficients lossCoefficients,
        List<EmissionBudget> emissionBudgets) {
    public Grid {
        buses = List.copyOf(buses);
        generators = List.copyOf(generators);
        branches = List.copyOf(branches);
        storage = List.copyOf(storage);
        dcLines = List.copyOf(dcLines);
        emissionBudgets = List.copyOf(emissionBudgets);
    }

    /** A grid with no emission budgets. */
    public Grid(
            String name,
            double baseMva,
            List<Bus> buses,
            List<Generator> generators,
            List<Branch> branches,
            List<Storage> storage,
            List<DcLine> dcLines,
            @Nullable LossCoefficients lossCoefficients) {
        this(name, baseMva, buses, generators, branches, storage, dcLines, lossCoefficients, List.of());
    }

    /** A grid with no storage, DC lines or loss coefficients. */
    public Grid(String name, double baseMva, List<Bus> buses, List<Generator> generators, List<Branch> branches) {
        this(name, baseMva, buses, generators, branches, List.of(), List.of(), null);
    }

    public Grid withName(String replacement) {
        return new Grid(
                replacement, baseMva, buses, generators, branches, storage, dcLines, lossCoefficients, emissionBudgets);
    }

    public Grid withBuses(List<Bus> replacement) {
        return new Grid(
                name, baseMva, replacement, generators, branches, storage, dcLines, lossCoefficients, emissionBudgets);
    }

    public Grid withGenerators(List<Generator> replacement) {
        return new Grid(
                name, baseMva, buses, replacement, branches, storage, dcLines, lossCoefficients, emissionBudgets);
    }

    public Grid withBranches(List<Branch> replacement) {
        return new Grid(
                name, baseMva, buses, generators, replacement, storage, dcLines, lossCoefficients, emissionBudgets);
    }

    public Grid withStorage(List<Storage> replacement) {
        return new Grid(
                name, baseMva, buses, generators, branches, replacement, dcLines, lossCoefficients, emissionBudgets);
    }

    public Grid withDcLines(List<DcLine> replacement) {
        return new Grid(
                name, baseMva, buses, generators, branches, storage, replacement, lossCoefficients, emissionBudgets);
    }

    public Grid withLossCoefficients(@Nullable LossCoefficients replacement) {
        return new Grid(name, baseMva, buses, generators, branches, storage, dcLines, replacement, emissionBudgets);
    }

    public Grid withEmissionBudgets(List<EmissionBudget> replacement) {
        return new Grid(name, baseMva, buses, generators, branches, storage, dcLines, lossCoefficients, replacement);
    }
}
