package io.tacit.dispatch;

import io.tacit.agents.Graph;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Who hears whom among an interval's units. */
final class CommunicationGraph {
    private CommunicationGraph() {}

    /** The parts into which the request's links divide the generators that they name or that may move. */
    static List<List<String>> partsOfLinks(Study study) {
        List<Generator> generators = study.grid.generators();
        BitSet needed = linked(study);
        study.usableGenerators().stream()
                .filter(g -> generators.get(g).maxMw() > generators.get(g).minMw())
                .forEach(needed::set);
        return new Graph(generators.size(), links(study, IntUnaryOperator.identity()))
                .parts().stream()
                        .filter(part -> needed.get(part.get(0)))
                        .map(part ->
                                part.stream().map(g -> generators.get(g).id()).toList())
                        .toList();
    }

    /** Adds, as relays, the generators that the links name and that cannot move in this interval. */
    static Interval withRelays(Interval interval) {
        BitSet relays = linked(interval.study);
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

    static Graph of(Interval interval) {
        DispatchRequest request = interval.study.request;
        int agents = interval.units.size();
        if (request.links().isEmpty()) {
            return request.graph() == DispatchRequest.Topology.RING ? Graph.ring(agents) : Graph.expander(agents);
        }
        BitSet linked = linked(interval.study);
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
        List<Graph.Edge> edges = links(interval.study, generator -> agentOf[generator]);
        // Links cannot name load that may be shed: its agents hang off the others as a binary tree.
        for (int i = 0; i < others.size(); i++) {
            edges.add(new Graph.Edge(
                    others.get(i), joined.get(i / 2), request.links().get(0).weight()));
            joined.add(others.get(i));
        }
        return new Graph(agents, edges);
    }

    private static BitSet linked(Study study) {
        BitSet linked = new BitSet();
        for (DispatchRequest.Link link : study.request.links()) {
            linked.set(study.generators.of(link.from()));
            linked.set(study.generators.of(link.to()));
        }
        return linked;
    }

    private static List<Graph.Edge> links(Study study, IntUnaryOperator node) {
        return study.request.links().stream()
                .map(link -> new Graph.Edge(
                        node.applyAsInt(study.generators.of(link.from())),
                        node.applyAsInt(study.generators.of(link.to())),
                        link.weight()))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
