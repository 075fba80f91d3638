package io.tacit.remote;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Owners;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One party's end of a session: messages arrive once and in order, or the sender is declared absent.
 *
 * <p>While all goes well nothing is acknowledged, since the next message does that. A party that has waited too long
 * probes. The probe and its answer each say which message is needed next, which repairs a loss in either direction, and
 * the answer tells a slow party from a dead one. The operator probes every owner that owes it an answer, because the one
 * that it waits for may be waiting for another.
 */
final class Exchange {
    private final Transport transport;
    private final String self;
    private final String session;
    private final BooleanSupplier stop;
    private final Map<String, Channel> channels = new TreeMap<>();
    private final Liveness liveness = new Liveness();
    private final Set<String> owing = new TreeSet<>();
    private Timeouts timeouts;
    private CommunicationLog.Wire wire = CommunicationLog.Wire.NONE;
    private byte @Nullable [] fault;
    private boolean ended;
    private boolean replaced;

    Exchange(Transport transport, String self, String session, Timeouts timeouts, BooleanSupplier stop) {
        this.transport = transport;
        this.self = self;
        this.session = session;
        this.timeouts = timeouts;
        this.stop = stop;
    }

    /** Frames from anybody else are dropped. */
    synchronized void admit(Collection<String> parties, Timeouts given) {
        parties.forEach(party -> channels.putIfAbsent(party, new Channel()));
        timeouts = given;
    }

    synchronized void suspect(Set<String> parties) {
        liveness.suspect(parties);
    }

    synchronized void send(String to, byte[] message) {
        channel(to).frames(message, transport.largestFrame()).forEach(frame -> publish(to, frame, message.length == 0));
    }

    /** Sends an order that {@link #awaitAnswer} will wait on. */
    synchronized void ask(String owner, byte[] order) {
        owing.add(owner);
        send(owner, order);
    }

    synchronized <T> T awaitAnswer(String owner, Function<FrameReader, T> content) {
        T answer = await(owner, content);
        owing.remove(owner);
        return answer;
    }

    /** Waits for a party's next message. Throws {@link Owners.Absence}, or {@link CancellationException} on a stop. */
    synchronized <T> T await(String from, Function<FrameReader, T> content) {
        long due = System.nanoTime() + timeouts.nanos();
        while (true) {
            requireEverybody();
            Optional<T> message = read(from, content);
            if (message.isPresent()) {
                return message.get();
            }
            if (System.nanoTime() - due >= 0) {
                probe(isOperator() ? owing : Set.of(from));
                due = System.nanoTime() + timeouts.nanos();
            } else {
                pause(due - System.nanoTime(), stop);
            }
        }
    }

    /** Waits for the operator's next order without probing: the operator may think for as long as it likes. */
    synchronized <T> T awaitOrder(Function<FrameReader, T> content) {
        while (true) {
            requireEverybody();
            Optional<T> order = read(Address.OPERATOR, content);
            if (order.isPresent()) {
                return order.get();
            }
            pause(timeouts.nanos(), stop);
        }
    }

    /** Waits a bounded time for each party's last message, whatever else has happened. Those missing are left out. */
    synchronized <T> Map<String, T> awaitLast(Function<FrameReader, T> content) {
        Map<String, T> answers = new HashMap<>();
        Set<String> waiting = new TreeSet<>(channels.keySet());
        long due = System.nanoTime() + timeouts.nanos();
        for (int probes = 0; probes <= timeouts.probes(); ) {
            waiting.forEach(party -> read(party, content).ifPresent(answer -> answers.put(party, answer)));
            waiting.removeAll(answers.keySet());
            if (waiting.isEmpty()) {
                break;
            } else if (System.nanoTime() - due >= 0) {
                probe(waiting);
                probes++;
                due = System.nanoTime() + timeouts.nanos();
            } else {
                pause(due - System.nanoTime(), () -> false);
            }
        }
        return answers;
    }

    /** Called by the connection's thread for each frame of this session. */
    synchronized void deliver(String from, byte[] frame) {
        Channel channel = channels.get(from);
        if (channel == null || ended) {
            return;
        }
        boolean news = false;
        OptionalInt version = FrameType.otherVersion(frame);
        try {
            if (isOperator() && version.isPresent()) {
                liveness.absent(from, FrameType.mismatch(version.getAsInt(), FrameType.VERSION));
            } else {
                news = handle(from, channel, new FrameReader(frame));
            }
            liveness.heard(from);
        } catch (FrameReader.Malformed malformed) {
            liveness.refused(from, malformed);
        }
        if (isOperator()) {
            count(new Address(self, from, session), frame, !news);
        }
        notifyAll();
    }

    /** An owner tells the operator that it cannot go on with a party, which may be itself, and repeats it if probed. */
    synchronized void giveUp(String party, String reason) {
        fault = faultFrame(FrameType.VERSION, party, reason);
        publish(Address.OPERATOR, fault, true);
    }

    /** The operator ends the session for everybody, and tells those that have not had their setpoints. */
    synchronized void end(Collection<String> untold, boolean solved) {
        untold.forEach(
                party -> publish(party, FrameType.END.frame().flag(solved).toBytes(), true));
        ended = true;
    }

    /** Whether the operator ended it solved, to go on in another session. */
    synchronized boolean replaced() {
        return replaced;
    }

    /** The operator counts every frame that it sends or gets; an owner, those that it sends to other owners. */
    synchronized CommunicationLog.Wire wire() {
        return wire;
    }

    synchronized void updateSuspects(Set<String> known) {
        liveness.updateSuspects(known);
    }

    static byte[] faultFrame(int version, String party, String reason) {
        return FrameType.FAULT.frame(version).text(party).text(reason).toBytes();
    }

    /** Returns whether the frame brought a new message with some content. */
    private boolean handle(String from, Channel channel, FrameReader in) {
        FrameType kind = FrameType.read(in);
        switch (kind) {
            case MESSAGE, SILENCE -> {
                int number = in.count();
                byte[] message = in.rest();
                if (isOperator() && channel.isFromTwin(number, message)) {
                    liveness.absent(from, "answers from two processes at once");
                }
                return channel.accept(number, message) && message.length > 0;
            }
            case PART -> {
                return channel.acceptPart(in.count(), in.count(), in.count(), in.rest());
            }
            case PROBE, ALIVE -> {
                int needed = in.count();
                in.end();
                sendAgain(from, needed);
                if (kind == FrameType.PROBE) {
                    publish(
                            from,
                            fault != null && from.equals(Address.OPERATOR) ? fault : status(FrameType.ALIVE, from),
                            true);
                }
            }
            case UNKNOWN -> forgotten(from, channel);
            case FAULT -> blame(from, in.text(), in.text());
            case END -> {
                boolean solved = in.flag();
                in.end();
                if (from.equals(Address.OPERATOR)) {
                    ended = true;
                    replaced = solved;
                }
            }
            case ROLL_CALL, PRESENT -> throw new FrameReader.Malformed("a roll call inside a session");
        }
        return false;
    }

    private void forgotten(String party, Channel channel) {
        if (channel.nextToRead() == 0) {
            sendAgain(party, 0);
        } else if (isOperator()) {
            liveness.restarted(party);
        }
    }

    private void blame(String owner, String blamed, String reason) {
        if (isOperator()) {
            liveness.complained(owner, channels.containsKey(blamed) ? blamed : Address.OPERATOR, reason);
        }
    }

    private <T> Optional<T> read(String from, Function<FrameReader, T> content) {
        try {
            Optional<T> message = channel(from).read(content);
            message.ifPresent(unused -> liveness.understood(from));
            return message;
        } catch (FrameReader.Malformed malformed) {
            liveness.refused(from, malformed);
            publish(from, status(FrameType.PROBE, from), true);
            return Optional.empty();
        }
    }

    private void probe(Set<String> parties) {
        liveness.probed(parties, transport.connected(), timeouts);
        parties.forEach(party -> publish(party, status(FrameType.PROBE, party), true));
    }

    private void requireEverybody() {
        if (ended) {
            throw new CancellationException();
        }
        liveness.requireEverybody();
    }

    private void pause(long nanos, BooleanSupplier unless) {
        if (unless.getAsBoolean()) {
            throw new CancellationException();
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void sendAgain(String to, int from) {
        channel(to).again(from, transport.largestFrame()).forEach(frame -> publish(to, frame, true));
    }

    private byte[] status(FrameType kind, String party) {
        return kind.frame().count(channel(party).nextToRead()).toBytes();
    }

    private void publish(String to, byte[] frame, boolean synchronisation) {
        Address address = new Address(to, self, session);
        if (transport.publish(address, frame) && !to.equals(Address.OPERATOR)) {
            count(address, frame, synchronisation);
        }
    }

    private void count(Address address, byte[] frame, boolean synchronisation) {
        int bytes = address.bytesOnWire(frame.length);
        wire = wire.plus(new CommunicationLog.Wire(1, bytes, synchronisation ? 1 : 0, synchronisation ? bytes : 0));
    }

    private Channel channel(String party) {
        return Objects.requireNonNull(channels.get(party), party);
    }

    private boolean isOperator() {
        return self.equals(Address.OPERATOR);
    }
}
