package io.tacit.api;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.CommunicationLog.AgentLog;
import io.tacit.dispatch.CommunicationLog.Epoch;
import io.tacit.dispatch.CommunicationLog.Wire;
import io.tacit.dispatch.DispatchRequest.Link;
import io.tacit.dispatch.IntervalResult.Communication;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An interval's communication log with agents named by id. Its lists are empty when no agent spoke. */
record Conversation(
        Communication totals,
        Graph graph,
        List<AgentLog> agents,
        List<Epoch> epochs,
        Beliefs priceTraces,
        @Nullable Wire wire) {

    record Graph(List<String> agents, List<Link> links) {}

    /** What some agents took the price at their own bus to be, per MWh: one price for each of {@code rounds}. */
    record Beliefs(List<Integer> rounds, List<Belief> traces) {}

    record Belief(String agent, List<Double> prices) {}

    static Conversation of(Communication totals, @Nullable CommunicationLog log) {
        if (log == null) {
            return new Conversation(
                    totals,
                    new Graph(List.of(), List.of()),
                    List.of(),
                    List.of(),
                    new Beliefs(List.of(), List.of()),
                    null);
        }
        List<String> ids = log.agents().stream().map(AgentLog::id).toList();
        return new Conversation(
                totals,
                new Graph(
                        ids,
                        log.links().stream()
                                .map(link -> new Link(ids.get(link.from()), ids.get(link.to()), link.weight()))
                                .toList()),
                log.agents(),
                log.epochs(),
                new Beliefs(
                        log.priceTraces().rounds(),
                        log.priceTraces().traces().stream()
                                .map(trace -> new Belief(ids.get(trace.agent()), trace.prices()))
                                .toList()),
                log.wire());
    }
}
