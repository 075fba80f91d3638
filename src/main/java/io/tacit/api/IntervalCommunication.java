package io.tacit.api;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.CommunicationLog.AgentLog;
import io.tacit.dispatch.CommunicationLog.Epoch;
import io.tacit.dispatch.CommunicationLog.Wire;
import io.tacit.dispatch.DispatchRequest.Link;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.Communication;
import io.tacit.runs.IntervalSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An interval's communication log with agents named by id. Its lists are empty when no agent spoke.
 *
 * @param window present when several intervals were solved together; the first of them has the log
 */
record IntervalCommunication(
        Communication totals,
        Graph graph,
        List<AgentLog> agents,
        List<Epoch> epochs,
        PriceEstimates priceTraces,
        @Nullable Wire wire,
        IntervalResult.@Nullable WindowResult window) {

    record Graph(List<String> agents, List<Link> links) {}

    /** What some agents took the price at their own bus to be, per MWh: one price for each of {@code rounds}. */
    record PriceEstimates(List<Integer> rounds, List<AgentPrices> traces) {}

    record AgentPrices(String agent, List<Double> prices) {}

    static IntervalCommunication of(IntervalSummary interval, @Nullable CommunicationLog log) {
        Communication totals = interval.communication();
        if (log == null) {
            return new IntervalCommunication(
                    totals,
                    new Graph(List.of(), List.of()),
                    List.of(),
                    List.of(),
                    new PriceEstimates(List.of(), List.of()),
                    null,
                    interval.window());
        }
        List<String> ids = log.agents().stream().map(AgentLog::id).toList();
        return new IntervalCommunication(
                totals,
                new Graph(
                        ids,
                        log.links().stream()
                                .map(link -> new Link(ids.get(link.from()), ids.get(link.to()), link.weight()))
                                .toList()),
                log.agents(),
                log.epochs(),
                new PriceEstimates(
                        log.priceTraces().rounds(),
                        log.priceTraces().traces().stream()
                                .map(trace -> new AgentPrices(ids.get(trace.agent()), trace.prices()))
                                .toList()),
                log.wire(),
                interval.window());
    }
}
