package io.tacit.grid;

import java.util.List;

/**
 * A power system. Elements out of service are kept, so that ids are stable and an edit can switch them in.
 *
 * @param baseMva the base of the branches' per-unit reactances
 */
public record Grid(String name, double baseMva, List<Bus> buses, List<Generator> generators, List<Branch> branches) {
    public Grid {
        buses = List.copyOf(buses);
        generators = List.copyOf(generators);
        branches = List.copyOf(branches);
    }

    public Grid withGenerators(List<Generator> replacement) {
        return new Grid(name, baseMva, buses, replacement, branches);
    }
}
