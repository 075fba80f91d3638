package io.tacit.dispatch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the messages of every attempt at a window. Their logs are joined while the same agents take part; otherwise the
 * log is that of the last to have one.
 */
final class MessageTally {
    private IntervalResult.Communication sum = IntervalResult.Communication.NONE;
    private CommunicationLog.@Nullable Wire wire;
    private @Nullable CommunicationLog log;

    /** Lets the attempt's owners go. */
    void add(Attempt attempt) {
        attempt.sessions.forEach(this::add);
    }

    private void add(AgentSession session) {
        Optional<Owners.Traffic> traffic = session.close();
        Map<String, Integer> byOwner =
                traffic.map(Owners.Traffic::extraMessages).orElse(Map.of());
        // As in one process, a message to a host counts once for each unit that it concerns.
        Map<String, Integer> byUnit = session.remoteUnits.seats().stream()
                .collect(Collectors.toMap(Owners.Seat::id, seat -> byOwner.getOrDefault(seat.owner(), 0)));
        long extra = byUnit.values().stream().mapToLong(Integer::longValue).sum();
        IntervalResult.Communication agents = session.communication;
        CommunicationLog later = session.log;
        sum = new IntervalResult.Communication(
                later == null ? sum.agents() : agents.agents(),
                sum.rounds() + agents.rounds(),
                sum.broadcasts() + agents.broadcasts(),
                sum.coordinationMessages() + agents.coordinationMessages() + extra,
                sum.bytes()
                        + agents.bytes()
                        + traffic.map(Owners.Traffic::extraBytes).orElse(0L));
        traffic.ifPresent(sent -> wire = wire == null ? sent.wire() : wire.plus(sent.wire()));
        if (later != null) {
            CommunicationLog counted = byUnit.isEmpty()
                    ? later
                    : later.with(
                            later.agents().stream()
                                    .map(agent -> new CommunicationLog.AgentLog(
                                            agent.id(),
                                            agent.broadcasts(),
                                            agent.coordinationMessages() + byUnit.getOrDefault(agent.id(), 0),
                                            agent.asleep()))
                                    .toList(),
                            null);
            log = log != null && continues(log, counted) ? joined(log, counted) : counted;
        }
    }

    IntervalResult.Communication communication() {
        return sum;
    }

    @Nullable
    CommunicationLog log() {
        return log == null ? null : log.with(log.agents(), wire);
    }

    /** Whether the earlier log's agents come first in the later one. */
    private static boolean continues(CommunicationLog earlier, CommunicationLog later) {
        return earlier.agents().size() <= later.agents().size()
                && IntStream.range(0, earlier.agents().size())
                        .allMatch(agent -> earlier.agents()
                                .get(agent)
                                .id()
                                .equals(later.agents().get(agent).id()));
    }

    private static CommunicationLog joined(CommunicationLog earlier, CommunicationLog later) {
        int offset = earlier.broadcasts().rounds();
        List<CommunicationLog.AgentLog> agents = IntStream.range(
                        0, later.agents().size())
                .mapToObj(agent -> {
                    CommunicationLog.AgentLog now = later.agents().get(agent);
                    CommunicationLog.AgentLog then = agent < earlier.agents().size()
                            ? earlier.agents().get(agent)
                            : new CommunicationLog.AgentLog(now.id(), 0, 0);
                    return new CommunicationLog.AgentLog(
                            now.id(),
                            then.broadcasts() + now.broadcasts(),
                            then.coordinationMessages() + now.coordinationMessages(),
                            joined(
                                    then.asleep(),
                                    now.asleep(),
                                    stretch -> new CommunicationLog.Stretch(
                                            offset + stretch.firstRound(), stretch.rounds())));
                })
                .toList();
        List<CommunicationLog.Epoch> epochs = joined(
                earlier.epochs(),
                later.epochs(),
                epoch -> new CommunicationLog.Epoch(
                        offset + epoch.firstRound(),
                        epoch.rounds(),
                        epoch.threshold(),
                        epoch.relativeGap(),
                        epoch.balanceErrorMw(),
                        epoch.worstOverloadMw(),
                        epoch.monitored(),
                        epoch.closingSteps(),
                        epoch.broadcasts(),
                        epoch.coordinationMessages(),
                        epoch.asleep()));
        return new CommunicationLog(
                agents,
                later.links(),
                epochs,
                joined(earlier.priceTraces(), later.priceTraces(), offset),
                null,
                earlier.broadcasts().followedBy(later.broadcasts()));
    }

    /** Of the agents that were traced both times. */
    private static CommunicationLog.PriceTraces joined(
            CommunicationLog.PriceTraces earlier, CommunicationLog.PriceTraces later, int offset) {
        if (earlier.rounds().isEmpty() || later.rounds().isEmpty()) {
            return earlier.rounds().isEmpty() ? later : earlier;
        }
        return new CommunicationLog.PriceTraces(
                joined(earlier.rounds(), later.rounds(), round -> offset + round),
                earlier.traces().stream()
                        .flatMap(then -> later.traces().stream()
                                .filter(now -> now.agent() == then.agent())
                                .map(now -> new CommunicationLog.PriceTrace(
                                        now.agent(), joined(then.prices(), now.prices(), price -> price))))
                        .toList());
    }

    private static <E> List<E> joined(List<E> earlier, List<E> later, UnaryOperator<E> shifted) {
        return Stream.concat(earlier.stream(), later.stream().map(shifted)).toList();
    }
}
