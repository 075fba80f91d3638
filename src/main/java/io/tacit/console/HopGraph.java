package io.tacit.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** An undirected graph, with distances counted in links. */
final class HopGraph {
    static final int UNREACHABLE = Integer.MAX_VALUE;

    private final List<Set<Integer>> neighbours;

    HopGraph(int nodes) {
        neighbours = Stream.<Set<Integer>>generate(TreeSet::new).limit(nodes).toList();
    }

    int size() {
        return neighbours.size();
    }

    void link(int one, int other) {
        if (one != other) {
            neighbours.get(one).add(other);
            neighbours.get(other).add(one);
        }
    }

    int[] noDistances() {
        int[] distances = new int[size()];
        Arrays.fill(distances, UNREACHABLE);
        return distances;
    }

    /** Lowers the distances of the nodes that are nearer to {@code source}, and lists those, nearest first. */
    List<Integer> spread(int source, int[] distances) {
        List<Integer> reached = new ArrayList<>(List.of(source));
        distances[source] = 0;
        for (int next = 0; next < reached.size(); next++) {
            int node = reached.get(next);
            for (int neighbour : neighbours.get(node)) {
                if (distances[node] + 1 < distances[neighbour]) {
                    distances[neighbour] = distances[node] + 1;
                    reached.add(neighbour);
                }
            }
        }
        return reached;
    }

    List<Integer> nearest(int source, int most) {
        return spread(source, noDistances()).stream().limit(most).toList();
    }
}
