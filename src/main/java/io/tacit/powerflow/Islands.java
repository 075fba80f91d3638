package io.tacit.powerflow;

import io.tacit.grid.Bus;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The connected parts of a network, and the branches whose loss would split one. */
final class Islands {
    /** By bus; −1 for a bus out of service. */
    final int[] islandOf;
    /** By island. */
    final int[] referenceOf;

    final BitSet bridges = new BitSet();

    private final int[] from;
    private final int[] to;
    /** Each bus's branch ends as a linked list: end {@code 2b} is branch {@code b}'s first, and {@code 2b + 1} its second. */
    private final int[] firstEnd;

    private final int[] nextEnd;
    private final int[] visitOrder;
    /** The earliest visited bus that a bus's subtree reaches without the branch that it was entered by. */
    private final int[] earliest;

    private final int[] enteredBy;
    private int visited;

    Islands(List<Bus> buses, int[] from, int[] to, BitSet live) {
        this.from = from;
        this.to = to;
        islandOf = new int[buses.size()];
        firstEnd = new int[buses.size()];
        nextEnd = new int[2 * from.length];
        visitOrder = new int[buses.size()];
        earliest = new int[buses.size()];
        enteredBy = new int[buses.size()];
        Arrays.fill(islandOf, -1);
        Arrays.fill(firstEnd, -1);
        for (int end = 0; end < nextEnd.length; end++) {
            if (live.get(end / 2)) {
                nextEnd[end] = firstEnd[busAt(end)];
                firstEnd[busAt(end)] = end;
            }
        }
        IntStream.Builder references = IntStream.builder();
        int islands = 0;
        for (boolean referencesOnly : new boolean[] {true, false}) {
            for (int bus = 0; bus < buses.size(); bus++) {
                if (islandOf[bus] < 0
                        && buses.get(bus).inService()
                        && (buses.get(bus).reference() || !referencesOnly)) {
                    explore(bus, islands++);
                    references.add(bus);
                }
            }
        }
        referenceOf = references.build().toArray();
    }

    private int busAt(int end) {
        return end % 2 == 0 ? from[end / 2] : to[end / 2];
    }

    /** Tarjan's depth-first search, without recursion, since a feeder can be deeper than the stack. */
    private void explore(int root, int island) {
        enter(root, island, -1);
        int bus = root;
        while (bus != root || firstEnd[bus] >= 0) {
            int end = firstEnd[bus];
            if (end < 0) {
                int parent = busAt(enteredBy[bus]);
                bridges.set(enteredBy[bus] / 2, earliest[bus] > visitOrder[parent]);
                earliest[parent] = Math.min(earliest[parent], earliest[bus]);
                bus = parent;
                continue;
            }
            firstEnd[bus] = nextEnd[end];
            int other = busAt(end ^ 1);
            if (islandOf[other] < 0) {
                enter(other, island, end);
                bus = other;
            } else if ((end ^ 1) != enteredBy[bus]) {
                earliest[bus] = Math.min(earliest[bus], visitOrder[other]);
            }
        }
    }

    private void enter(int bus, int island, int end) {
        islandOf[bus] = island;
        visitOrder[bus] = visited++;
        earliest[bus] = visitOrder[bus];
        enteredBy[bus] = end;
    }
}
