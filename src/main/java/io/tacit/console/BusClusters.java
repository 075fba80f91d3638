package io.tacit.console;

import io.tacit.console.StressLayout.Point;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Chooses the nodes of a diagram, each one bus or several that are close in the network, and where to draw them. */
final class BusClusters {
    static final int MOST_NODES = 320;
    static final int MOST_AROUND = 60;
    static final int NOT_DRAWN = -1;

    /** The bus that each node is named after. */
    final List<Integer> seeds = new ArrayList<>();

    /** By the bus's position in the grid. */
    final int[] nodeOf;

    final Map<String, Integer> positions;

    private final Grid grid;
    private final HopGraph network;

    private BusClusters(Grid grid) {
        this.grid = grid;
        positions = Labels.positions(grid.buses(), Bus::id);
        nodeOf = new int[grid.buses().size()];
        Arrays.fill(nodeOf, NOT_DRAWN);
        network = new HopGraph(nodeOf.length);
        forEachLink((fromBus, toBus) -> {
            int from = Labels.at(positions, fromBus);
            int to = Labels.at(positions, toBus);
            if (inService(from) && inService(to)) {
                network.link(from, to);
            }
        });
    }

    /** The ends of each branch and DC line in service. */
    private void forEachLink(BiConsumer<String, String> link) {
        grid.branches().stream()
                .filter(Branch::inService)
                .forEach(branch -> link.accept(branch.fromBus(), branch.toBus()));
        grid.dcLines().stream().filter(DcLine::inService).forEach(line -> link.accept(line.fromBus(), line.toBus()));
    }

    /** The buses nearest to one, each as a node of its own. */
    static BusClusters around(Grid grid, int bus) {
        BusClusters clusters = new BusClusters(grid);
        clusters.network.nearest(bus, MOST_AROUND).forEach(clusters::addAlone);
        return clusters;
    }

    /** Every bus in service. Where they must be merged, the first of {@code notable} each keep a node apart from the others. */
    static BusClusters whole(Grid grid, List<String> notable) {
        BusClusters clusters = new BusClusters(grid);
        List<Integer> buses = IntStream.range(0, grid.buses().size())
                .filter(clusters::inService)
                .boxed()
                .toList();
        if (buses.size() <= MOST_NODES) {
            buses.forEach(clusters::addAlone);
        } else {
            clusters.merge(buses, notable);
        }
        return clusters;
    }

    int nodeOf(String bus) {
        return nodeOf[Labels.at(positions, bus)];
    }

    /** Whether most of the buses drawn have coordinates, and they are not all in one place. */
    boolean geographic() {
        List<Bus.Location> located = seeds.stream()
                .map(bus -> grid.buses().get(bus).location())
                .filter(Objects::nonNull)
                .toList();
        return 2 * located.size() > seeds.size() && located.stream().distinct().count() > 1;
    }

    /** One for each node, with y downwards. */
    List<Point> places() {
        HopGraph drawn = new HopGraph(seeds.size());
        forEachLink((fromBus, toBus) -> {
            if (nodeOf(fromBus) != NOT_DRAWN && nodeOf(toBus) != NOT_DRAWN) {
                drawn.link(nodeOf(fromBus), nodeOf(toBus));
            }
        });
        return geographic()
                ? MapLayout.of(
                        seeds.stream()
                                .map(bus -> Optional.ofNullable(
                                        grid.buses().get(bus).location()))
                                .toList(),
                        drawn)
                : StressLayout.of(drawn);
    }

    private void addAlone(int bus) {
        nodeOf[bus] = seeds.size();
        seeds.add(bus);
    }

    /** Each further seed is the bus farthest from all the others, and takes the buses that are nearest to it. */
    private void merge(List<Integer> buses, List<String> notable) {
        int[] distances = network.noDistances();
        notable.stream()
                .map(bus -> Labels.at(positions, bus))
                .filter(this::inService)
                .distinct()
                .limit(MOST_NODES / 3)
                .forEach(bus -> addSeed(bus, distances));
        while (seeds.size() < MOST_NODES) {
            addSeed(Collections.max(buses, Comparator.comparingInt(bus -> distances[bus])), distances);
        }
    }

    private void addSeed(int seed, int[] distances) {
        network.spread(seed, distances).forEach(bus -> nodeOf[bus] = seeds.size());
        seeds.add(seed);
    }

    private boolean inService(int bus) {
        return grid.buses().get(bus).inService();
    }
}
