package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Peers;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Owners;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The operator's side of one attempt at a window. */
final class OperatorSession implements Owners.Meeting {
    private final Exchange exchange;
    private final Runnable onClose;
    private final Map<String, SessionRequest> requests = new TreeMap<>();
    private final Owners.Agenda agenda;
    private final List<String> hostOf;

    private final Set<String> untold = new TreeSet<>();
    private final Map<String, CommunicationLog.Wire> betweenOwners = new HashMap<>();
    private final Map<String, Integer> extraMessages = new HashMap<>();
    private final Map<String, PositionCodec> codecs = new HashMap<>();
    private Map<String, double[]> finalPrices = Map.of();
    private long extraBytes;

    OperatorSession(Exchange exchange, Owners.Agenda agenda, boolean live, Runnable onClose) {
        this.exchange = exchange;
        this.agenda = agenda;
        this.onClose = onClose;
        Map<String, List<Owners.Seat>> seats =
                agenda.seats().stream().collect(Collectors.groupingBy(Owners.Seat::owner));
        hostOf = new ArrayList<>(Collections.nCopies(agenda.graph().agents(), Address.OPERATOR));
        agenda.seats().stream()
                .filter(seat -> seat.agent() >= 0)
                .forEach(seat -> hostOf.set(seat.agent(), seat.owner()));
        Set<String> hosting = new TreeSet<>(hostOf);
        hosting.remove(Address.OPERATOR);
        seats.forEach((owner, own) -> requests.put(
                owner,
                new SessionRequest(
                        live,
                        agenda.timeLimitSeconds(),
                        agenda.intervals(),
                        agenda.quantityCount() / agenda.intervals(),
                        hostOf.size(),
                        hosting.stream().filter(other -> !other.equals(owner)).toList(),
                        own)));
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
        List<RemoteHost> hosts = new ArrayList<>();
        requests.forEach((owner, request) -> {
            if (!request.agents().isEmpty()) {
                hosts.add(new RemoteHost(exchange, owner, request, wire -> betweenOwners.put(owner, wire)));
            }
        });
        RoundLinks links = new RoundLinks(exchange);
        return new RemoteFleet(agenda.graph(), hostOf, hosts, links, localHost.apply(links));
    }

    @Override
    public void settle(Map<String, double[]> prices) {
        finalPrices = prices;
    }

    @Override
    public double leastMargin(Map<String, Owners.Position> positions, double ceiling) {
        return leastMargin(0, positions, ceiling);
    }

    @Override
    public double leastMargin(int stage, Map<String, Owners.Position> positions, double ceiling) {
        return ask(
                        Command.MARGIN,
                        request -> request.seats().stream().anyMatch(seat -> positions.containsKey(seat.id())),
                        (request, out) -> write(out.count(stage).number(ceiling), request, positions),
                        (request, in) -> in.number())
                .stream()
                .reduce(ceiling, Math::min);
    }

    @Override
    public Owners.Account account(Map<String, Owners.Position> positions) {
        return accounts(positions).get(0);
    }

    @Override
    public List<Owners.Account> accounts(Map<String, Owners.Position> positions) {
        List<List<Owners.Account>> byOwner = ask(
                Command.ACCOUNT,
                request -> true,
                (request, out) -> write(out, request, positions),
                (request, in) -> UnitCodec.readAccounts(in, request.stages()));
        return IntStream.range(0, agenda.intervals())
                .mapToObj(stage ->
                        byOwner.stream().map(own -> own.get(stage)).reduce(Owners.Account.ZERO, Owners.Account::plus))
                .toList();
    }

    @Override
    public List<String> announce(Map<String, Owners.Setpoint> setpoints) {
        return announceAll(
                List.of(new Owners.Instruction(agenda.interval(), agenda.start(), agenda.minutes(), setpoints, null)));
    }

    @Override
    public List<String> announceAll(List<Owners.Instruction> intervals) {
        // Not extra: it is the word to stop, which agents get in one process too.
        requests.forEach((owner, request) -> exchange.send(
                owner,
                Command.SETPOINTS
                        .order()
                        .list(intervals, (out, instruction) -> NoticeCodec.write(out, instruction, request))
                        .toBytes()));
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
        exchange.end(untold, !finalPrices.isEmpty());
        untold.clear();
        onClose.run();
    }

    private void write(FrameWriter out, SessionRequest request, Map<String, Owners.Position> positions) {
        codecs.computeIfAbsent(request.seats().get(0).owner(), owner -> new PositionCodec(request))
                .write(out, positions, finalPrices);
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
            exchange.ask(owner, message);
            countExtra(owner, message.length);
        });
        List<A> answers = new ArrayList<>();
        asked.forEach((owner, request) -> {
            Map.Entry<Integer, A> sized =
                    exchange.awaitAnswer(owner, in -> Map.entry(in.length(), answer.apply(request, in)));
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
