package io.tacit.remote;

import io.tacit.dispatch.Owners;
import io.tacit.grid.InputException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The operator's connection to the owners. Any number of dispatchers may share it.
 *
 * <pre>{@code
 * try (Broker broker = Broker.connect(settings, System.err::println)) {
 *     Dispatcher dispatcher = Dispatcher.of(grid, profile, request, broker.forStudies());
 *     ...
 * }
 * }</pre>
 */
public final class Broker implements AutoCloseable {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final BrokerConnection connection;
    /** Owners that did not answer in their last session. */
    private final Set<String> suspects = ConcurrentHashMap.newKeySet();

    /** What roll calls have told of owners that cannot take part, so that it is said once. */
    private final Map<String, String> unfit = new ConcurrentHashMap<>();

    private final Consumer<String> notes;

    private Broker(BrokerConnection connection, Consumer<String> notes) {
        this.connection = connection;
        this.notes = notes;
    }

    /**
     * Tries to connect, and keeps trying whenever the broker is away: see {@link #trouble}.
     *
     * @param notes is told when the connection is made or lost, of the broker's errors, and of owners of another protocol version
     * @throws InputException when the settings or their files are wrong
     */
    public static Broker connect(BrokerSettings settings, Consumer<String> notes) {
        Credentials credentials = Credentials.read(settings.credentials());
        if (!credentials.party().equals(Address.OPERATOR)) {
            throw new InputException(
                    settings.credentials().toString(),
                    "these are the credentials of owner " + credentials.party() + "; dispatch needs the operator's");
        }
        BrokerConnection connection = new BrokerConnection(settings, credentials, notes);
        connection.dial();
        return new Broker(connection, notes);
    }

    /** Why there is no connection; empty while there is one. */
    public Optional<String> trouble() {
        return connection.trouble().map(BrokerConnection.Trouble::words);
    }

    /** The owners, who are told that their setpoints are those of a study. */
    public Owners forStudies() {
        return (agenda, stop) -> meet(agenda, false, stop);
    }

    /** The owners, who are told that their setpoints are to be followed. */
    public Owners forLiveSchedules() {
        return (agenda, stop) -> meet(agenda, true, stop);
    }

    /** The owners that answer within the time, each with the units in its tables. */
    public SortedMap<String, List<String>> rollCall(Duration wait) {
        Map<String, List<String>> present = new ConcurrentHashMap<>();
        String id = newSessionId();
        String inbox = Address.inbox(Address.OPERATOR, id);
        connection.subscribe(
                inbox,
                (address, frame) -> unitsOf(address.from(), frame).ifPresent(ids -> present.put(address.from(), ids)));
        try {
            if (connection.publish(
                    new Address(Address.EVERYONE, Address.OPERATOR, id),
                    FrameType.ROLL_CALL.frame().toBytes())) {
                Thread.sleep(wait.toMillis());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            connection.unsubscribe(inbox);
        }
        return new TreeMap<>(present);
    }

    @Override
    public void close() {
        connection.close();
    }

    private Owners.Meeting meet(Owners.Agenda agenda, boolean live, BooleanSupplier stop) {
        String id = newSessionId();
        String inbox = Address.inbox(Address.OPERATOR, id);
        Exchange exchange =
                new Exchange(connection, Address.OPERATOR, id, Timeouts.ofOperator(agenda.timeLimitSeconds()), stop);
        exchange.suspect(suspects);
        OperatorSession session = new OperatorSession(exchange, agenda, live, () -> {
            connection.unsubscribe(inbox);
            exchange.updateSuspects(suspects);
        });
        connection.subscribe(inbox, (address, frame) -> exchange.deliver(address.from(), frame));
        return session;
    }

    private Optional<List<String>> unitsOf(String owner, byte[] frame) {
        OptionalInt version = FrameType.otherVersion(frame);
        if (version.isPresent()) {
            return noteUnfit(owner, FrameType.mismatch(version.getAsInt(), FrameType.VERSION));
        }
        try {
            return FrameReader.read(frame, in -> {
                FrameType kind = FrameType.read(in);
                if (kind == FrameType.FAULT) {
                    in.text();
                    return noteUnfit(owner, in.text());
                }
                FrameReader.require(kind == FrameType.PRESENT, "no answer to the roll call");
                unfit.remove(owner);
                return Optional.of(in.list(FrameReader::text));
            });
        } catch (FrameReader.Malformed malformed) {
            return Optional.empty();
        }
    }

    private Optional<List<String>> noteUnfit(String owner, String reason) {
        if (!reason.equals(unfit.put(owner, reason))) {
            notes.accept("Owner " + owner + " " + reason + ".");
        }
        return Optional.empty();
    }

    /** Eight characters, since every frame carries it. */
    private static String newSessionId() {
        byte[] id = new byte[6];
        RANDOM.nextBytes(id);
        return Base64.getUrlEncoder().encodeToString(id);
    }
}
