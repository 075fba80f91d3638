package io.tacit.remote;

import io.tacit.agents.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * What one host knows of an epoch's graph: its own agents' edges, and which hosts they lead to.
 *
 * @param graph of all the agents, with this host's edges only
 */
record Neighbourhood(Graph graph, List<Border> borders) {
    /**
     * A neighbouring host.
     *
     * @param leads this host sends first, in round 0, and the other in round 1
     * @param ours the agents here that the other host hears, in rising order
     * @param theirs the agents there that this host hears, likewise
     */
    record Border(String party, boolean leads, List<Integer> ours, List<Integer> theirs) {}

    /** Every host's neighbourhood, from the host of each agent. */
    static Map<String, Neighbourhood> all(Graph graph, List<String> hostOf) {
        Set<String> hosts = new HashSet<>(hostOf);
        hosts.add(Address.OPERATOR);
        Map<String, List<Graph.Edge>> edges = new HashMap<>();
        Map<String, Map<String, Set<Integer>>> speakers = new TreeMap<>();
        for (String host : hosts) {
            edges.put(host, new ArrayList<>());
            speakers.put(host, new TreeMap<>());
        }
        for (Graph.Edge edge : graph.edges()) {
            for (int agent : new int[] {edge.from(), edge.to()}) {
                String host = hostOf.get(agent);
                String other = hostOf.get(edge.from() + edge.to() - agent);
                at(edges, host).add(edge);
                if (!host.equals(other)) {
                    at(speakers, host)
                            .computeIfAbsent(other, first -> new TreeSet<>())
                            .add(agent);
                }
            }
        }
        Map<String, Integer> ranks = ranks(speakers);
        Map<String, Neighbourhood> all = new HashMap<>();
        speakers.forEach((host, heardBy) -> all.put(
                host,
                new Neighbourhood(
                        new Graph(graph.agents(), at(edges, host)),
                        heardBy.keySet().stream()
                                .map(other -> new Border(
                                        other,
                                        at(ranks, host) < at(ranks, other),
                                        List.copyOf(at(heardBy, other)),
                                        List.copyOf(at(at(speakers, other), host))))
                                .toList())));
        return all;
    }

    /** A greedy colouring. Within a round hosts wait for those of lower rank, so few ranks make a short chain. */
    private static Map<String, Integer> ranks(Map<String, Map<String, Set<Integer>>> neighbours) {
        Map<String, Integer> ranks = new HashMap<>();
        neighbours.forEach((host, others) -> {
            BitSet taken = new BitSet();
            others.keySet().stream().filter(ranks::containsKey).forEach(other -> taken.set(at(ranks, other)));
            ranks.put(host, taken.nextClearBit(0));
        });
        return ranks;
    }

    private static <V> V at(Map<String, V> map, String host) {
        return Objects.requireNonNull(map.get(host), host);
    }

    void write(FrameWriter frame) {
        frame.list(
                        graph.edges(),
                        (out, edge) -> out.count(edge.from())
                                .count(edge.to())
                                .optional(edge.weight() == 1 ? null : edge.weight(), FrameWriter::number))
                .list(
                        borders,
                        (out, border) -> out.text(border.party())
                                .flag(border.leads())
                                .list(border.ours(), FrameWriter::count)
                                .list(border.theirs(), FrameWriter::count));
    }

    /** {@code own} are the numbers of the host's agents that are awake. */
    static Neighbourhood read(FrameReader frame, SessionRequest request, BitSet own) {
        Function<FrameReader, Integer> agent = in -> in.countUpTo(request.agentCount() - 1);
        List<Graph.Edge> edges =
                frame.list(in -> new Graph.Edge(agent.apply(in), agent.apply(in), in.flag() ? in.number() : 1));
        List<Border> borders = frame.list(in -> new Border(in.text(), in.flag(), in.list(agent), in.list(agent)));
        BitSet unheard = new BitSet();
        for (Graph.Edge edge : edges) {
            FrameReader.require(edge.weight() > 0, "an edge of no weight");
            FrameReader.require(own.get(edge.from()) || own.get(edge.to()), "an edge of other hosts");
            unheard.set(edge.from());
            unheard.set(edge.to());
        }
        unheard.andNot(own);
        request.agents().forEach(seat -> FrameReader.require(!unheard.get(seat.agent()), "an edge to a sleeper"));
        Set<String> parties = new HashSet<>(request.others());
        parties.add(Address.OPERATOR);
        for (Border border : borders) {
            FrameReader.require(parties.remove(border.party()), "a border with an unknown host");
            FrameReader.require(border.ours().stream().allMatch(own::get), "a border that does not fit the edges");
            for (int neighbour : border.theirs()) {
                FrameReader.require(unheard.get(neighbour), "a border that does not fit the edges");
                unheard.clear(neighbour);
            }
        }
        FrameReader.require(unheard.isEmpty(), "a border that does not fit the edges");
        return new Neighbourhood(new Graph(request.agentCount(), edges), borders);
    }
}
