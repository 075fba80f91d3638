package io.tacit.console;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Places a graph's nodes so that their distances resemble those in links. It lowers the stress by stochastic gradient
 * descent, one pair at a time, and is seeded so that a graph always looks the same.
 */
final class StressLayout {
    private static final int SWEEPS = 30;
    private static final double LAST_STEP = 0.05;

    record Point(double x, double y) {}

    private record Pair(int one, int other, double distance) {}

    private final double[] xs;
    private final double[] ys;

    private StressLayout(int nodes, Random random) {
        xs = random.doubles(nodes).toArray();
        ys = random.doubles(nodes).toArray();
    }

    static List<Point> of(HopGraph graph) {
        Random random = new Random(1);
        StressLayout layout = new StressLayout(graph.size(), random);
        List<Pair> pairs = pairs(graph);
        double widest = pairs.stream().mapToDouble(Pair::distance).max().orElse(1);
        double firstStep = widest * widest;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double step = firstStep * Math.pow(LAST_STEP / firstStep, sweep / (SWEEPS - 1.0));
            Collections.shuffle(pairs, random);
            pairs.forEach(pair -> layout.relax(pair, step));
        }
        return layout.lyingFlat();
    }

    /** Nodes of different islands are kept a little farther apart than any others. */
    private static List<Pair> pairs(HopGraph graph) {
        int[][] distances = new int[graph.size()][];
        for (int node = 0; node < graph.size(); node++) {
            distances[node] = graph.noDistances();
            graph.spread(node, distances[node]);
        }
        int apart = 1
                + Stream.of(distances)
                        .flatMapToInt(IntStream::of)
                        .filter(hops -> hops != HopGraph.UNREACHABLE)
                        .max()
                        .orElse(0);
        List<Pair> pairs = new ArrayList<>();
        for (int one = 0; one < graph.size(); one++) {
            for (int other = 0; other < one; other++) {
                pairs.add(new Pair(one, other, Math.min(distances[one][other], apart)));
            }
        }
        return pairs;
    }

    private void relax(Pair pair, double step) {
        double dx = xs[pair.one] - xs[pair.other];
        double dy = ys[pair.one] - ys[pair.other];
        double length = Math.max(Math.sqrt(dx * dx + dy * dy), 1e-9);
        double pull = Math.min(step / (pair.distance * pair.distance), 1) * (length - pair.distance) / (2 * length);
        xs[pair.one] -= pull * dx;
        ys[pair.one] -= pull * dy;
        xs[pair.other] += pull * dx;
        ys[pair.other] += pull * dy;
    }

    /** Turns the longest axis horizontal, as screens are. */
    private List<Point> lyingFlat() {
        double meanX = DoubleStream.of(xs).average().orElse(0);
        double meanY = DoubleStream.of(ys).average().orElse(0);
        double covariance = 0;
        double excess = 0;
        for (int node = 0; node < xs.length; node++) {
            covariance += (xs[node] - meanX) * (ys[node] - meanY);
            excess += Math.pow(xs[node] - meanX, 2) - Math.pow(ys[node] - meanY, 2);
        }
        double angle = Math.atan2(2 * covariance, excess) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return IntStream.range(0, xs.length)
                .mapToObj(node -> new Point(xs[node] * cos + ys[node] * sin, ys[node] * cos - xs[node] * sin))
                .toList();
    }
}
