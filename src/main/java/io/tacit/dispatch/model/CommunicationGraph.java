package io.tacit.dispatch.model;

import io.tacit.agents.Graph;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.model.units.Slack;
import io.tacit.dispatch.study.RequestedLinks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Who hears whom among a window's units. */
public final class CommunicationGraph {
    private CommunicationGraph() {}

    /** Adds, as relays, the generators that the links name and that cannot move in this window. */
    public static Window withRelays(Window window) {
        BitSet relays = RequestedLinks.linked(window.study);
        if (relays.isEmpty() || window.units.isEmpty()) {
            return window;
        }
        window.units.stream()
                .mapToInt(unit -> generatorOf(window, unit))
                .filter(g -> g >= 0)
                .forEach(relays::clear);
        List<Unit> units = new ArrayList<>(window.units);
        relays.stream()
                .forEach(g -> units.add(Slack.relay(
                        window.inputs, window.study.grid.generators().get(g).id())));
        return window.withUnits(units);
    }

    public static Graph of(Window window) {
        DispatchRequest request = window.study.request;
        int agents = window.units.size();
        if (request.links().isEmpty()) {
            return request.graph() == DispatchRequest.Topology.RING ? Graph.ring(agents) : Graph.expander(agents);
        }
        BitSet linked = RequestedLinks.linked(window.study);
        int[] agentOf = new int[window.study.grid.generators().size()];
        List<Integer> joined = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int agent = 0; agent < agents; agent++) {
            int generator = generatorOf(window, window.units.get(agent));
            if (generator >= 0 && linked.get(generator)) {
                agentOf[generator] = agent;
                joined.add(agent);
            } else {
                others.add(agent);
            }
        }
        List<Graph.Edge> edges =
                agents == 0 ? new ArrayList<>() : RequestedLinks.edges(window.study, generator -> agentOf[generator]);
        // Links name only generators: the other agents hang off those as a binary tree.
        for (int i = 0; i < others.size(); i++) {
            edges.add(new Graph.Edge(
                    others.get(i), joined.get(i / 2), request.links().get(0).weight()));
            joined.add(others.get(i));
        }
        return new Graph(agents, edges);
    }

    /** Its position in the grid, or −1 for what is not a generator. */
    private static int generatorOf(Window window, Unit unit) {
        return unit.kind() instanceof Generation generation
                ? generation.index
                : unit.kind() == Slack.RELAY ? window.study.generators.of(unit.id()) : -1;
    }
}
