package io.tacit.dispatch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds up the messages of every attempt at an interval with remote units. The log is that of the last to have one. */
final class MessageTally {
    private IntervalResult.Communication sum = IntervalResult.Communication.NONE;
    private CommunicationLog.Wire wire = CommunicationLog.Wire.NONE;
    private @Nullable CommunicationLog log;

    void add(
            IntervalResult.Communication agents,
            @Nullable CommunicationLog attempt,
            List<Owners.Seat> seats,
            Optional<Owners.Traffic> traffic) {
        Map<String, Integer> byOwner =
                traffic.map(Owners.Traffic::extraMessages).orElse(Map.of());
        // As in one process, a message to a host counts once for each unit that it concerns.
        Map<String, Integer> byUnit = seats.stream()
                .collect(Collectors.toMap(Owners.Seat::id, seat -> byOwner.getOrDefault(seat.owner(), 0)));
        long extra = byUnit.values().stream().mapToLong(Integer::longValue).sum();
        sum = new IntervalResult.Communication(
                attempt == null ? sum.agents() : agents.agents(),
                sum.rounds() + agents.rounds(),
                sum.broadcasts() + agents.broadcasts(),
                sum.coordinationMessages() + agents.coordinationMessages() + extra,
                sum.bytes()
                        + agents.bytes()
                        + traffic.map(Owners.Traffic::extraBytes).orElse(0L));
        wire = traffic.map(Owners.Traffic::wire).map(wire::plus).orElse(wire);
        if (attempt != null) {
            List<CommunicationLog.AgentLog> counted = attempt.agents().stream()
                    .map(agent -> new CommunicationLog.AgentLog(
                            agent.id(),
                            agent.broadcasts(),
                            agent.coordinationMessages() + byUnit.getOrDefault(agent.id(), 0)))
                    .toList();
            log = attempt.with(counted, null);
        }
    }

    IntervalResult.Communication communication() {
        return sum;
    }

    @Nullable
    CommunicationLog log() {
        return log == null ? null : log.with(log.agents(), wire);
    }
}
