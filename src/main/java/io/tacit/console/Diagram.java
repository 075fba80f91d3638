package io.tacit.console;

import io.tacit.dispatch.DispatchRequest.Outage;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.BranchResult;
import io.tacit.dispatch.IntervalResult.BusResult;
import io.tacit.dispatch.IntervalResult.DcLineResult;
import io.tacit.dispatch.Shortfall;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Grid;
import io.tacit.runs.RunInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The network in one interval, in few enough nodes to draw.
 *
 * @param buses how many are in service, drawn or not
 * @param marked the node of each of the buses asked for, or -1 where it is not drawn
 */
record Diagram(boolean geographic, int buses, List<Node> nodes, List<Edge> edges, List<Integer> marked) {
    /** Per MWh; a smaller shadow price is rounding. */
    private static final double BINDING_PRICE = 1e-6;

    /**
     * A bus, or several named after one of them.
     *
     * @param price the mean of its buses'
     * @param concerned whether the explanation of an infeasible interval names one of its buses or generators
     */
    record Node(
            String id,
            String label,
            int buses,
            double x,
            double y,
            @Nullable Double price,
            double demandMw,
            double outputMw,
            double unservedMw,
            boolean concerned) {}

    /**
     * The most notable of the {@code branches} between two nodes, or of the DC lines between them.
     *
     * @param out whether the request takes it out in this interval
     * @param flowMw null without a schedule, and for a branch that is out
     * @param binding whether a limit on it has a shadow price, before or after a loss
     */
    record Edge(
            String id,
            int from,
            int to,
            int branches,
            boolean out,
            @Nullable Double flowMw,
            @Nullable Double limitMw,
            @Nullable Double loading,
            double shadowPrice,
            boolean binding,
            boolean concerned,
            boolean dc,
            String fromBus,
            String toBus) {
        private static final Comparator<Edge> NOTABILITY = Comparator.comparing(Edge::concerned)
                .thenComparing(Edge::binding)
                .thenComparing(edge -> !edge.out)
                .thenComparingDouble(edge -> Objects.requireNonNullElse(edge.loading, 0.0));

        Edge beside(Edge other) {
            Edge shown = NOTABILITY.compare(this, other) >= 0 ? this : other;
            return new Edge(
                    shown.id,
                    shown.from,
                    shown.to,
                    branches + other.branches,
                    shown.out,
                    shown.flowMw,
                    shown.limitMw,
                    shown.loading,
                    shown.shadowPrice,
                    shown.binding,
                    shown.concerned,
                    shown.dc,
                    shown.fromBus,
                    shown.toBus);
        }
    }

    /** A null bus is the whole grid. */
    static Diagram of(RunInput input, IntervalResult result, @Nullable String around, List<String> marked) {
        return new Drawing(input, result, around).diagram(marked);
    }

    private static final class Drawing {
        private final Grid grid;
        private final IntervalResult result;
        private final List<Outage> outages;
        private final Map<String, String> busOfUnit;
        private final Set<String> concernedBuses = new LinkedHashSet<>();
        private final Set<String> concernedBranches = new HashSet<>();
        private final Set<String> concernedUnits = new HashSet<>();
        private final Map<String, Double> shadowPrices = new HashMap<>();
        private final BusClusters clusters;

        Drawing(RunInput input, IntervalResult result, @Nullable String around) {
            grid = input.grid();
            outages = input.request().outages().stream()
                    .filter(outage -> during(outage, result))
                    .toList();
            this.result = result;
            busOfUnit = Labels.unitBuses(grid);
            Shortfall shortfall = result.shortfall();
            if (shortfall != null) {
                concernedBuses.addAll(shortfall.buses());
                Stream.concat(shortfall.generators().stream(), shortfall.storage().stream())
                        .map(busOfUnit::get)
                        .filter(Objects::nonNull)
                        .forEach(concernedBuses::add);
                concernedUnits.addAll(shortfall.generators());
                concernedBranches.addAll(shortfall.branches());
                concernedBranches.addAll(shortfall.outages());
            }
            result.branches().forEach(branch -> addShadowPrice(branch.id(), branch.shadowPrice()));
            if (result.security() != null) {
                result.security().pairs().forEach(pair -> addShadowPrice(pair.branch(), pair.shadowPrice()));
            }
            clusters = around == null
                    ? BusClusters.whole(grid, notableBuses())
                    : BusClusters.around(grid, Labels.findBus(grid, "around", around));
        }

        Diagram diagram(List<String> marked) {
            int buses = (int) grid.buses().stream().filter(Bus::inService).count();
            return new Diagram(
                    clusters.geographic(),
                    buses,
                    nodes(),
                    Stream.concat(edges().stream(), dcEdges().stream()).toList(),
                    marked.stream()
                            .map(bus ->
                                    clusters.positions.containsKey(bus) ? clusters.nodeOf(bus) : BusClusters.NOT_DRAWN)
                            .toList());
        }

        private void addShadowPrice(String branch, double price) {
            if (Math.abs(price) > BINDING_PRICE) {
                shadowPrices.merge(branch, Math.abs(price), Double::sum);
            }
        }

        /** The ends of the branches that must not vanish inside a node, dearest first; then the buses concerned, and the ends of DC lines. */
        private List<String> notableBuses() {
            Stream<String> ends = grid.branches().stream()
                    .filter(branch -> concernedBranches.contains(branch.id()) || shadowPrices.containsKey(branch.id()))
                    .sorted(Comparator.comparingDouble(branch -> -shadowPrices.getOrDefault(branch.id(), 0.0)))
                    .flatMap(branch -> Stream.of(branch.fromBus(), branch.toBus()));
            Stream<String> converters = grid.dcLines().stream()
                    .filter(DcLine::inService)
                    .flatMap(line -> Stream.of(line.fromBus(), line.toBus()));
            return Stream.concat(Stream.concat(ends, concernedBuses.stream()), converters)
                    .toList();
        }

        private List<Node> nodes() {
            Map<Integer, Long> sizes = IntStream.of(clusters.nodeOf)
                    .boxed()
                    .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
            Map<Integer, List<BusResult>> results =
                    result.buses().stream().collect(Collectors.groupingBy(bus -> clusters.nodeOf(bus.id())));
            Map<Integer, Double> outputs = new HashMap<>();
            result.generators()
                    .forEach(unit -> outputs.merge(
                            clusters.nodeOf(Objects.requireNonNull(busOfUnit.get(unit.id()))), unit.mw(), Double::sum));
            result.storage()
                    .forEach(store -> outputs.merge(
                            clusters.nodeOf(Objects.requireNonNull(busOfUnit.get(store.id()))),
                            store.dischargeMw() - store.chargeMw(),
                            Double::sum));
            Set<Integer> concerned =
                    concernedBuses.stream().map(clusters::nodeOf).collect(Collectors.toSet());
            List<StressLayout.Point> places = clusters.places();
            List<Node> nodes = new ArrayList<>();
            for (int node = 0; node < places.size(); node++) {
                Bus seed = grid.buses().get(clusters.seeds.get(node));
                List<BusResult> buses = results.getOrDefault(node, List.of());
                nodes.add(new Node(
                        seed.id(),
                        Labels.of(seed),
                        sizes.getOrDefault(node, 0L).intValue(),
                        places.get(node).x(),
                        places.get(node).y(),
                        meanPrice(buses),
                        buses.stream().mapToDouble(BusResult::demandMw).sum(),
                        outputs.getOrDefault(node, 0.0),
                        buses.stream().mapToDouble(BusResult::unservedMw).sum(),
                        concerned.contains(node)));
            }
            return nodes;
        }

        private static @Nullable Double meanPrice(List<BusResult> buses) {
            return GridTables.finite(buses.stream()
                    .map(BusResult::price)
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .average()
                    .orElse(Double.NaN));
        }

        private List<Edge> edges() {
            Map<String, BranchResult> flows =
                    result.branches().stream().collect(Collectors.toMap(BranchResult::id, flow -> flow));
            Map<List<Integer>, Edge> edges = new LinkedHashMap<>();
            for (Branch branch : grid.branches()) {
                int from = clusters.nodeOf(branch.fromBus());
                int to = clusters.nodeOf(branch.toBus());
                if (branch.inService() && from != to && from != BusClusters.NOT_DRAWN && to != BusClusters.NOT_DRAWN) {
                    edges.merge(
                            List.of(Math.min(from, to), Math.max(from, to)),
                            edge(branch, from, to, flows.get(branch.id())),
                            Edge::beside);
                }
            }
            return List.copyOf(edges.values());
        }

        private static boolean during(Outage outage, IntervalResult interval) {
            Instant start = interval.start();
            return start == null
                    || ((outage.from() == null
                                    || outage.from()
                                            .isBefore(start.plusMillis(Math.round(interval.minutes() * 60_000))))
                            && (outage.until() == null || outage.until().isAfter(start)));
        }

        private Edge edge(Branch branch, int from, int to, @Nullable BranchResult flow) {
            String id = branch.id();
            boolean out = flow == null
                    && outages.stream()
                            .map(Outage::branch)
                            .anyMatch(name -> name != null && (name.equals(id) || name.equals(branch.name())));
            return new Edge(
                    id,
                    from,
                    to,
                    1,
                    out,
                    flow == null ? null : flow.flowMw(),
                    flow == null ? null : flow.limitMw(),
                    flow == null ? null : IntervalTables.loading(flow),
                    shadowPrices.getOrDefault(id, 0.0),
                    shadowPrices.containsKey(id),
                    concernedBranches.contains(id),
                    false,
                    branch.fromBus(),
                    branch.toBus());
        }

        private List<Edge> dcEdges() {
            Map<String, DcLineResult> flows =
                    result.dcLines().stream().collect(Collectors.toMap(DcLineResult::id, flow -> flow));
            Map<List<Integer>, Edge> edges = new LinkedHashMap<>();
            for (DcLine line : grid.dcLines()) {
                int from = clusters.nodeOf(line.fromBus());
                int to = clusters.nodeOf(line.toBus());
                if (line.inService() && from != to && from != BusClusters.NOT_DRAWN && to != BusClusters.NOT_DRAWN) {
                    edges.merge(
                            List.of(Math.min(from, to), Math.max(from, to)),
                            edge(line, from, to, flows.get(line.id())),
                            Edge::beside);
                }
            }
            return List.copyOf(edges.values());
        }

        private Edge edge(DcLine line, int from, int to, @Nullable DcLineResult flow) {
            String id = line.id();
            boolean out = flow == null
                    && outages.stream()
                            .map(Outage::dcLine)
                            .anyMatch(name -> name != null && (name.equals(id) || name.equals(line.name())));
            double flowMw = flow == null ? Double.NaN : flow.flowMw();
            double limitMw = Math.abs(flowMw < 0 ? line.minMw() : line.maxMw());
            double shadowPrice = flow == null ? 0 : Math.abs(flow.shadowPrice());
            return new Edge(
                    id,
                    from,
                    to,
                    1,
                    out,
                    GridTables.finite(flowMw),
                    GridTables.finite(limitMw),
                    GridTables.finite(Math.abs(flowMw) / limitMw),
                    shadowPrice,
                    shadowPrice > BINDING_PRICE,
                    concernedUnits.contains(id),
                    true,
                    line.fromBus(),
                    line.toBus());
        }
    }
}
