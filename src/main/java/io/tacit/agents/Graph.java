package io.tacit.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;

/** Who hears whom: an undirected graph with positive weights on agents numbered from 0. */
public final class Graph {
    private static final long SEED = 20_240_229;

    public record Edge(int from, int to, double weight) {}

    private final List<Edge> edges;
    private final int[][] neighbours;
    private final double[][] weights;

    /** Loops are passed over, and of repeated edges the first counts. */
    public Graph(int agents, List<Edge> given) {
        List<Edge> sorted = new ArrayList<>();
        for (Edge edge : given) {
            if (!(edge.weight() > 0)) {
                throw new IllegalArgumentException("an edge's weight must be positive: " + edge);
            }
            if (edge.from() != edge.to()) {
                sorted.add(edge.from() < edge.to() ? edge : new Edge(edge.to(), edge.from(), edge.weight()));
            }
        }
        sorted.sort(Comparator.comparingLong(edge -> (long) edge.from() * agents + edge.to()));
        List<Edge> distinct = new ArrayList<>();
        int[] degree = new int[agents];
        Edge last = null;
        for (Edge edge : sorted) {
            if (last == null || last.from() != edge.from() || last.to() != edge.to()) {
                distinct.add(edge);
                degree[edge.from()]++;
                degree[edge.to()]++;
            }
            last = edge;
        }
        edges = List.copyOf(distinct);
        neighbours = new int[agents][];
        weights = new double[agents][];
        Arrays.setAll(neighbours, agent -> new int[degree[agent]]);
        Arrays.setAll(weights, agent -> new double[degree[agent]]);
        int[] filled = new int[agents];
        for (Edge edge : edges) {
            neighbours[edge.from()][filled[edge.from()]] = edge.to();
            weights[edge.from()][filled[edge.from()]++] = edge.weight();
            neighbours[edge.to()][filled[edge.to()]] = edge.from();
            weights[edge.to()][filled[edge.to()]++] = edge.weight();
        }
    }

    public static Graph ring(int agents) {
        return cycles(agents, Vectors.all(agents), 0);
    }

    /** A ring and two seeded random cycles: at most six neighbours each, and news crosses it in few hops. */
    public static Graph expander(int agents) {
        return expander(agents, Vectors.all(agents));
    }

    /** The same over some of the agents, leaving the others without a link. */
    static Graph expander(int agents, BitSet members) {
        return cycles(agents, members, 2);
    }

    private static Graph cycles(int agents, BitSet members, int randomCycles) {
        List<Integer> order = new ArrayList<>(members.stream().boxed().toList());
        List<Edge> edges = new ArrayList<>();
        Random random = new Random(SEED);
        for (int cycle = 0; cycle <= randomCycles; cycle++) {
            for (int place = 0; place < order.size(); place++) {
                edges.add(new Edge(order.get(place), order.get((place + 1) % order.size()), 1));
            }
            Collections.shuffle(order, random);
        }
        return new Graph(agents, edges);
    }

    public int agents() {
        return neighbours.length;
    }

    /** Each edge once, from its lower end. */
    public List<Edge> edges() {
        return edges;
    }

    /** The connected parts, each in rising order. */
    public List<List<Integer>> parts() {
        List<List<Integer>> parts = new ArrayList<>();
        boolean[] seen = new boolean[agents()];
        for (int root = 0; root < agents(); root++) {
            if (seen[root]) {
                continue;
            }
            seen[root] = true;
            List<Integer> part = new ArrayList<>(List.of(root));
            for (int next = 0; next < part.size(); next++) {
                for (int neighbour : neighbours[part.get(next)]) {
                    if (!seen[neighbour]) {
                        seen[neighbour] = true;
                        part.add(neighbour);
                    }
                }
            }
            Collections.sort(part);
            parts.add(part);
        }
        return parts;
    }

    /** Its links between some of the agents. */
    Graph among(BitSet members) {
        return new Graph(
                agents(),
                edges.stream()
                        .filter(edge -> members.get(edge.from()) && members.get(edge.to()))
                        .toList());
    }

    /** Some agents, and others that relay between them: each in turn is joined to the rest by the fewest relays. */
    BitSet joining(BitSet wanted) {
        BitSet joined = (BitSet) wanted.clone();
        int[] cameFrom = new int[agents()];
        int[] relays = new int[agents()];
        Arrays.fill(relays, Integer.MAX_VALUE);
        BitSet reached = new BitSet();
        PriorityQueue<int[]> nearest = new PriorityQueue<>(
                Comparator.<int[]>comparingInt(entry -> entry[0]).thenComparingInt(entry -> entry[1]));
        int root = wanted.nextSetBit(0);
        cameFrom[root] = root;
        relays[root] = 0;
        nearest.add(new int[] {0, root});
        for (int left = wanted.cardinality(); left > 0; ) {
            int agent = nearest.remove()[1];
            if (wanted.get(agent) && !reached.get(agent)) {
                left--;
                for (int onPath = agent; !reached.get(onPath); onPath = cameFrom[onPath]) {
                    reached.set(onPath);
                    joined.set(onPath);
                    relays[onPath] = 0;
                    nearest.add(new int[] {0, onPath});
                }
            }
            for (int neighbour : neighbours[agent]) {
                int through = relays[agent] + (wanted.get(neighbour) ? 0 : 1);
                if (through < relays[neighbour]) {
                    relays[neighbour] = through;
                    cameFrom[neighbour] = agent;
                    nearest.add(new int[] {through, neighbour});
                }
            }
        }
        return joined;
    }

    void requireConnected() {
        List<List<Integer>> parts = parts();
        if (parts.size() > 1) {
            throw new IllegalArgumentException("the graph is not connected; its parts are " + parts);
        }
    }

    /** In rising order. */
    int[] neighboursOf(int agent) {
        return neighbours[agent];
    }

    double[] weightsOf(int agent) {
        return weights[agent];
    }

    /** An upper bound on the Laplacian's largest eigenvalue, exact for even rings and complete graphs; 1 with no edges. */
    double eigenvalueBound() {
        double[] degree = new double[agents()];
        for (Edge edge : edges) {
            degree[edge.from()] += edge.weight();
            degree[edge.to()] += edge.weight();
        }
        double busiestEdge = 0;
        double heaviest = 0;
        long linked = Arrays.stream(degree).filter(sum -> sum > 0).count();
        for (Edge edge : edges) {
            busiestEdge = Math.max(busiestEdge, degree[edge.from()] + degree[edge.to()]);
            heaviest = Math.max(heaviest, edge.weight());
        }
        return edges.isEmpty() ? 1 : Math.min(busiestEdge, linked * heaviest);
    }
}
