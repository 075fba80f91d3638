package io.tacit.formats.draft;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Groups the buses in service by the branches in service that join them. */
public final class ConnectedBuses {
    private ConnectedBuses() {}

    /** The islands, and the buses of each, are in the order of the buses given. */
    public static List<List<Bus>> of(List<Bus> buses, List<Branch> branches) {
        List<Bus> live = buses.stream().filter(Bus::inService).toList();
        Map<String, Integer> positions = new HashMap<>();
        int[] parents = new int[live.size()];
        for (int k = 0; k < parents.length; k++) {
            positions.put(live.get(k).id(), k);
            parents[k] = k;
        }
        for (Branch branch : branches) {
            Integer from = positions.get(branch.fromBus());
            Integer to = positions.get(branch.toBus());
            if (branch.inService() && from != null && to != null) {
                int root = root(from, parents);
                parents[root] = root(to, parents);
            }
        }
        Map<Integer, List<Bus>> islands = new LinkedHashMap<>();
        for (int k = 0; k < parents.length; k++) {
            islands.computeIfAbsent(root(k, parents), unused -> new ArrayList<>())
                    .add(live.get(k));
        }
        return List.copyOf(islands.values());
    }

    private static int root(int bus, int[] parents) {
        int at = bus;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
