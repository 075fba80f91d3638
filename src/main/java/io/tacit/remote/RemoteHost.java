package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Share;
import io.tacit.agents.Total;
import io.tacit.dispatch.CommunicationLog;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One owner's agents, as the operator reaches them. Each call sends its question, unless the answer is known, and returns
 * what waits for the answer, so that all hosts can work at once.
 */
final class RemoteHost {
    final String owner;
    final Share share;

    private final Exchange exchange;
    private final SessionRequest request;
    private final FleetCodec codec;
    private final EpochCodec epochs;
    private final Consumer<CommunicationLog.Wire> sentToOwners;

    /** The agents' quantities, by quantity and then agent, and their cost. Each is null from a move until it is heard. */
    private double @Nullable [][] standing;

    private @Nullable Total cost;

    /** {@code sentToOwners} receives the owner's latest count of what it has sent to the others. */
    RemoteHost(Exchange exchange, String owner, SessionRequest request, Consumer<CommunicationLog.Wire> sentToOwners) {
        this.exchange = exchange;
        this.owner = owner;
        this.request = request;
        this.sentToOwners = sentToOwners;
        share = request.share();
        codec = new FleetCodec(request);
        epochs = new EpochCodec(request);
    }

    Supplier<Fleet.Introduction> introduce() {
        return ask(Command.INTRODUCE.order(), codec::readIntroduction, answer -> standAt(answer.quantities()));
    }

    Supplier<Fleet.Census> announce(Fleet.Announcement whole) {
        Fleet.Announcement own = share.of(whole);
        Total known = cost;
        if (own.asked().isEmpty() && known != null) {
            return () -> new Fleet.Census(new BitSet(), known, Total.ZERO, Total.ZERO);
        }
        FrameWriter order = Command.ANNOUNCE.order();
        codec.write(order, own);
        return ask(order, in -> codec.readCensus(in, own), answer -> cost = answer.cost());
    }

    /** A sleeper reports nothing, so if closing steps have moved the agents, they must first say where to. */
    Runnable prepareFor(Fleet.EpochOrder whole) {
        if (standing != null || awakeIn(whole).cardinality() == share.size()) {
            return () -> {};
        }
        Supplier<Fleet.Introduction> answer = introduce();
        return () -> standAt(answer.get().quantities());
    }

    Supplier<Fleet.EpochReport> runEpoch(Fleet.EpochOrder whole, Neighbourhood neighbourhood) {
        BitSet awake = awakeIn(whole);
        double[][] before = standing != null ? standing : new double[request.quantityCount()][share.size()];
        if (awake.isEmpty()) {
            return () -> epochs.asleep(before);
        }
        EpochCodec.Part part = new EpochCodec.Part(share.of(whole), awake, neighbourhood);
        FrameWriter order = Command.RUN_EPOCH.order();
        epochs.write(order, part);
        cost = null;
        return ask(
                order,
                in -> {
                    Fleet.EpochReport report = epochs.readReport(in, part, before);
                    sentToOwners.accept(UnitCodec.readWire(in));
                    return report;
                },
                answer -> standAt(answer.quantities()));
    }

    Supplier<Fleet.Responses> respond(Fleet.Probe whole) {
        FrameWriter order = Command.RESPOND.order();
        codec.write(order, share.of(whole));
        return ask(order, in -> codec.readResponses(in, whole.steps().length), this::heard);
    }

    Supplier<Fleet.Adopted> adopt(Fleet.Adoption whole) {
        FrameWriter order = Command.ADOPT.order();
        codec.write(order, share.of(whole));
        standing = null;
        cost = null;
        return ask(order, codec::readAdopted, answer -> heard(answer.next()));
    }

    Supplier<double[][]> plans() {
        return request.agents().stream()
                        .allMatch(seat -> seat.program().shownBy().isPresent())
                ? () -> new double[share.size()][0]
                : ask(Command.PLANS.order(), in -> UnitCodec.readPlans(in, request), answer -> {});
    }

    private BitSet awakeIn(Fleet.EpochOrder whole) {
        Fleet.Awake some = whole.awake();
        int[] numbers = share.numbers();
        BitSet awake = new BitSet();
        for (int i = 0; i < numbers.length; i++) {
            awake.set(i, some == null || some.agents().get(numbers[i]));
        }
        return awake;
    }

    private void standAt(double[][] quantities) {
        standing = quantities;
        codec.heard(quantities);
    }

    private void heard(Fleet.Responses responses) {
        codec.heard(responses.quantities()[0]);
    }

    /** {@code passed} sees an answer only once all of it has passed the door. */
    private <A> Supplier<A> ask(FrameWriter order, Function<FrameReader, A> content, Consumer<A> passed) {
        exchange.ask(owner, order.toBytes());
        return () -> {
            A answer = exchange.awaitAnswer(owner, content);
            passed.accept(answer);
            return answer;
        };
    }
}
