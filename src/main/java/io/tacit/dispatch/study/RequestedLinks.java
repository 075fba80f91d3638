package io.tacit.dispatch.study;

import io.tacit.agents.Graph;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** The links that a request gives between generators. */
public final class RequestedLinks {
    private RequestedLinks() {}

    /** The parts into which the request's links divide the generators that they name or that may move. */
    public static List<List<String>> parts(Study study) {
        List<Generator> generators = study.grid.generators();
        BitSet needed = linked(study);
        study.usableGenerators().stream()
                .filter(g -> generators.get(g).maxMw() > generators.get(g).minMw())
                .forEach(needed::set);
        return new Graph(generators.size(), edges(study, IntUnaryOperator.identity()))
                .parts().stream()
                        .filter(part -> needed.get(part.get(0)))
                        .map(part ->
                                part.stream().map(g -> generators.get(g).id()).toList())
                        .toList();
    }

    public static BitSet linked(Study study) {
        BitSet linked = new BitSet();
        for (DispatchRequest.Link link : study.request.links()) {
            linked.set(study.generators.of(link.from()));
            linked.set(study.generators.of(link.to()));
        }
        return linked;
    }

    public static List<Graph.Edge> edges(Study study, IntUnaryOperator node) {
        return study.request.links().stream()
                .map(link -> new Graph.Edge(
                        node.applyAsInt(study.generators.of(link.from())),
                        node.applyAsInt(study.generators.of(link.to())),
                        link.weight()))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
