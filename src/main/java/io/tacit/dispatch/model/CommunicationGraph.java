package io.tacit.dispatch.model;

import io.tacit.agents.Graph;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.study.RequestedLinks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Who hears whom among an interval's units. */
public final class CommunicationGraph {
    private CommunicationGraph() {}

    /** Adds, as relays, the generators that the links name and that cannot move in this interval. */
    public static Interval withRelays(Interval interval) {
        BitSet relays = RequestedLinks.linked(interval.study);
        if (relays.isEmpty() || interval.units.isEmpty()) {
            return interval;
        }
        interval.units.stream().filter(unit -> unit.generator() >= 0).forEach(unit -> relays.clear(unit.generator()));
        List<Unit> units = new ArrayList<>(interval.units);
        // A relay injects nothing, so any bus in service will do.
        int bus = units.get(0).bus();
        relays.stream()
                .forEach(g -> units.add(new Unit(
                        interval.study.grid.generators().get(g).id(),
                        Unit.Role.RELAY,
                        g,
                        bus,
                        Terms.plain(interval.layout, 0, 0),
                        Offer.linear(0))));
        return interval.withUnits(units);
    }

    public static Graph of(Interval interval) {
        DispatchRequest request = interval.study.request;
        int agents = interval.units.size();
        if (request.links().isEmpty()) {
            return request.graph() == DispatchRequest.Topology.RING ? Graph.ring(agents) : Graph.expander(agents);
        }
        BitSet linked = RequestedLinks.linked(interval.study);
        int[] agentOf = new int[interval.study.grid.generators().size()];
        List<Integer> joined = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int agent = 0; agent < agents; agent++) {
            int generator = interval.units.get(agent).generator();
            if (generator >= 0 && linked.get(generator)) {
                agentOf[generator] = agent;
                joined.add(agent);
            } else {
                others.add(agent);
            }
        }
        List<Graph.Edge> edges = RequestedLinks.edges(interval.study, generator -> agentOf[generator]);
        // Links cannot name load that may be shed: its agents hang off the others as a binary tree.
        for (int i = 0; i < others.size(); i++) {
            edges.add(new Graph.Edge(
                    others.get(i), joined.get(i / 2), request.links().get(0).weight()));
            joined.add(others.get(i));
        }
        return new Graph(agents, edges);
    }
}
