package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Peers;
import io.tacit.agents.Share;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Owners;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The operator's side of one attempt at an interval. */
final class OperatorSession implements Owners.Meeting {
    private final Exchange exchange;
    private final Runnable onClose;
    private final Map<String, SessionRequest> requests = new TreeMap<>();
    private final Neighbourhood here;
    private final Share localShare;

    private final Set<String> untold = new TreeSet<>();
    private final Map<String, CommunicationLog.Wire> betweenOwners = new HashMap<>();
    private final Map<String, Integer> extraMessages = new HashMap<>();
    private long extraBytes;

    OperatorSession(Exchange exchange, Owners.Agenda agenda, boolean live, Runnable onClose) {
        this.exchange = exchange;
        this.onClose = onClose;
        Map<String, List<Owners.Seat>> seats =
                agenda.seats().stream().collect(Collectors.groupingBy(Owners.Seat::owner));
        List<String> hostOf = new ArrayList<>(Collections.nCopies(agenda.graph().agents(), Address.OPERATOR));
        agenda.seats().stream()
                .filter(seat -> seat.agent() >= 0)
                .forEach(seat -> hostOf.set(seat.agent(), seat.owner()));
        Set<String> hosts = new HashSet<>(seats.keySet());
        hosts.add(Address.OPERATOR);
        Map<String, Neighbourhood> neighbourhoods = Neighbourhood.all(agenda.graph(), hostOf, hosts);
        seats.forEach((owner, own) -> requests.put(
                owner,
                new SessionRequest(
                        live,
                        agenda.interval(),
                        agenda.start(),
                        agenda.minutes(),
                        agenda.timeLimitSeconds(),
                        agenda.quantityCount(),
                        Objects.requireNonNull(neighbourhoods.get(owner)),
                        own)));
        here = Objects.requireNonNull(neighbourhoods.get(Address.OPERATOR));
        localShare = new Share(IntStream.range(0, hostOf.size())
                .filter(agent -> hostOf.get(agent).equals(Address.OPERATOR))
                .toArray());
        exchange.admit(seats.keySet(), Timeouts.ofOperator(agenda.timeLimitSeconds()));
    }

    @Override
    public Map<String, Map<String, Double>> open() {
        untold.addAll(requests.keySet());
        Map<String, Map<String, Double>> differences = new HashMap<>();
        ask(Command.OPEN, request -> true, SessionRequest::write, OperatorSession::readAcceptance)
                .forEach(differences::putAll);
        return differences;
    }

    private static Map<String, Map<String, Double>> readAcceptance(SessionRequest request, FrameReader in) {
        // The process's random mark, which only serves to make two processes' answers differ.
        in.whole();
        Map<String, Map<String, Double>> differences = new HashMap<>();
        request.seats().forEach(seat -> differences.put(seat.id(), UnitCodec.readFigures(in)));
        return differences;
    }

    @Override
    public Fleet fleet(Function<Peers, Fleet> localHost) {
        RoundLinks links = new RoundLinks(exchange, here);
        return new RemoteFleet(exchange, requests, localShare, links, localHost.apply(links), betweenOwners);
    }

    @Override
    public double leastMargin(Map<String, Owners.Position> positions, double ceiling) {
        return ask(
                        Command.MARGIN,
                        request -> request.seats().stream().anyMatch(seat -> positions.containsKey(seat.id())),
                        (request, out) -> UnitCodec.writePositions(out.number(ceiling), request, positions),
                        (request, in) -> in.number())
                .stream()
                .reduce(ceiling, Math::min);
    }

    @Override
    public Owners.Account account(Map<String, Owners.Position> positions) {
        return ask(
                        Command.ACCOUNT,
                        request -> true,
                        (request, out) -> UnitCodec.writePositions(out, request, positions),
                        (request, in) -> UnitCodec.readAccount(in))
                .stream()
                .reduce(Owners.Account.ZERO, Owners.Account::plus);
    }

    @Override
    public List<String> announce(Map<String, Owners.Setpoint> setpoints) {
        requests.forEach((owner, request) -> {
            FrameWriter order = Command.SETPOINTS.order();
            request.seats().forEach(seat -> UnitCodec.write(order, Objects.requireNonNull(setpoints.get(seat.id()))));
            // Not extra: it is the word to stop, which agents get in one process too.
            exchange.send(owner, order.toBytes());
        });
        untold.clear();
        Map<String, CommunicationLog.Wire> confirmed = exchange.awaitLast(UnitCodec::readWire);
        confirmed.keySet().forEach(owner -> countExtra(owner, 4 * Long.BYTES));
        betweenOwners.putAll(confirmed);
        return requests.keySet().stream()
                .filter(owner -> !confirmed.containsKey(owner))
                .toList();
    }

    @Override
    public Owners.Traffic traffic() {
        return new Owners.Traffic(
                betweenOwners.values().stream().reduce(exchange.wire(), CommunicationLog.Wire::plus),
                Map.copyOf(extraMessages),
                extraBytes);
    }

    @Override
    public void close() {
        exchange.end(untold);
        untold.clear();
        onClose.run();
    }

    private <A> List<A> ask(
            Command call,
            Predicate<SessionRequest> concerned,
            BiConsumer<SessionRequest, FrameWriter> question,
            BiFunction<SessionRequest, FrameReader, A> answer) {
        Map<String, SessionRequest> asked = new TreeMap<>(requests);
        asked.values().removeIf(concerned.negate());
        asked.forEach((owner, request) -> {
            FrameWriter order = call.order();
            question.accept(request, order);
            byte[] message = order.toBytes();
            exchange.send(owner, message);
            countExtra(owner, message.length);
        });
        List<A> answers = new ArrayList<>();
        asked.forEach((owner, request) -> {
            Map.Entry<Integer, A> sized =
                    exchange.await(owner, in -> Map.entry(in.length(), answer.apply(request, in)));
            countExtra(owner, sized.getKey());
            answers.add(sized.getValue());
        });
        return answers;
    }

    private void countExtra(String owner, int bytes) {
        extraMessages.merge(owner, 1, Integer::sum);
        extraBytes += bytes;
    }
}
