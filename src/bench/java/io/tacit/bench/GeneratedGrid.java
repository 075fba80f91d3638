package io.tacit.bench;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded grid of any size: eight regions in a ring with weak ties, each a meshed tree with a unit at every bus. */
final class GeneratedGrid {
    private static final int REGIONS = 8;

    private GeneratedGrid() {}

    static Grid of(int agents) {
        Random random = new Random(1);
        int size = agents / REGIONS;
        List<Bus> buses = new ArrayList<>();
        List<Generator> generators = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        for (int bus = 0; bus < size * REGIONS; bus++) {
            int region = bus / size;
            int place = bus % size;
            buses.add(Bus.of("B" + bus, random.nextDouble(20, 80)));
            Curve cost = new Curve.Quadratic(
                    0,
                    random.nextDouble(10, 30) + 15 * (region % 2),
                    random.nextBoolean() ? 0 : random.nextDouble(0.05));
            generators.add(Generator.builder("G" + bus, "B" + bus)
                    .maxMw(random.nextDouble(50, 150))
                    .cost(cost)
                    .build());
            if (place == 0) {
                branches.add(
                        Branch.line("T" + region, "B" + bus, "B" + (region + 1) % REGIONS * size, 0.01, 5.0 * size));
            } else {
                branches.add(Branch.line(
                        "L" + bus,
                        "B" + bus,
                        "B" + (region * size + (place - 1) / 2),
                        random.nextDouble(0.01, 0.1),
                        Double.POSITIVE_INFINITY));
            }
            if (place > 0 && place % 2 == 0) {
                branches.add(Branch.line(
                        "M" + bus, "B" + bus, "B" + (bus - 1), random.nextDouble(0.01, 0.1), Double.POSITIVE_INFINITY));
            }
        }
        return new Grid(agents + " agents", 100, buses, generators, branches);
    }
}
