package io.tacit.remote;

import io.tacit.dispatch.Portfolio;
import io.tacit.grid.InputException;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;

/** An owner's process: hosts the agents of its units for every interval that the operator dispatches. */
public final class OwnerAgent implements AutoCloseable {
    private static final int MOST_SESSIONS = 64;
    /** Sessions that are over are kept, to repeat a lost last answer and to ignore a late request. */
    private static final int SESSIONS_KEPT = 256;

    /** Called from several threads. */
    public interface Listener {
        /** Once for each interval, in order. The operator hears that a window's arrived once the last call has returned. */
        void setpoints(Notice notice);

        /** Something that the owner should know, as a sentence. */
        void note(String sentence);
    }

    private final Portfolio portfolio;
    private final Listener listener;
    private final Transport transport;
    private final Runnable disconnect;
    private final long mark = new SecureRandom().nextLong();
    private final Map<String, OwnerSession> sessions = new LinkedHashMap<>();
    private int operatorsVersion = FrameType.VERSION;
    private volatile boolean closed;

    OwnerAgent(Portfolio portfolio, Listener listener, Transport transport, Runnable disconnect) {
        this.portfolio = portfolio;
        this.listener = listener;
        this.transport = transport;
        this.disconnect = disconnect;
    }

    /**
     * Connects, and keeps connecting whenever the broker is away.
     *
     * @throws InputException when the settings are wrong, or the broker refuses the credentials
     */
    public static OwnerAgent start(BrokerSettings settings, Portfolio portfolio, Listener listener) {
        Credentials credentials = Credentials.read(settings.credentials());
        String owner = credentials.party();
        if (owner.equals(Address.OPERATOR)) {
            throw new InputException(
                    settings.credentials().toString(),
                    "these are the operator's credentials; an agent needs its owner's");
        }
        BrokerConnection connection = new BrokerConnection(settings, credentials, listener::note);
        OwnerAgent agent = new OwnerAgent(portfolio, listener, connection, connection::close);
        connection.subscribe(Address.inbox(owner, "*"), agent::deliver);
        connection.subscribe(
                Address.rollCalls(),
                (address, frame) -> agent.deliver(new Address(owner, address.from(), address.session()), frame));
        connection.dial().filter(BrokerConnection.Trouble::lasting).ifPresent(trouble -> {
            connection.close();
            throw new InputException("broker", trouble.words());
        });
        return agent;
    }

    synchronized void deliver(Address address, byte[] frame) {
        OwnerSession session = sessions.get(address.session());
        if (session != null) {
            session.exchange.deliver(address.from(), frame);
        } else if (address.from().equals(Address.OPERATOR)) {
            try {
                outsideSessions(address, frame);
            } catch (FrameReader.Malformed malformed) {
                listener.note("The operator sent a frame with " + malformed.problem() + ".");
                transport.publish(address.reply(), FrameType.UNKNOWN.frame().toBytes());
            }
        }
    }

    private void outsideSessions(Address address, byte[] frame) {
        int version = FrameType.otherVersion(frame).orElse(FrameType.VERSION);
        boolean changed = version != operatorsVersion;
        operatorsVersion = version;
        if (version != FrameType.VERSION) {
            String mismatch = FrameType.mismatch(FrameType.VERSION, version);
            if (changed) {
                listener.note("This agent " + mismatch + ", so its units are held.");
            }
            transport.publish(address.reply(), Exchange.faultFrame(version, address.to(), mismatch));
            return;
        }
        FrameReader in = new FrameReader(frame);
        FrameType kind = FrameType.read(in);
        if (kind == FrameType.ROLL_CALL) {
            transport.publish(
                    address.reply(),
                    FrameType.PRESENT
                            .frame()
                            .list(portfolio.ids(), FrameWriter::text)
                            .toBytes());
        } else if (kind == FrameType.PROBE) {
            transport.publish(address.reply(), FrameType.UNKNOWN.frame().toBytes());
        } else if ((kind == FrameType.MESSAGE || kind == FrameType.PART) && in.count() == 0) {
            join(address, frame);
        }
    }

    private void join(Address address, byte[] request) {
        if (sessions.values().stream().filter(session -> !session.over()).count() >= MOST_SESSIONS) {
            transport.publish(
                    address.reply(),
                    Exchange.faultFrame(
                            FrameType.VERSION, address.to(), "is busy with " + MOST_SESSIONS + " other intervals"));
            return;
        }
        if (sessions.size() >= SESSIONS_KEPT) {
            sessions.values().stream().filter(OwnerSession::over).findFirst().ifPresent(sessions.values()::remove);
        }
        OwnerSession session = new OwnerSession(transport, address, portfolio, mark, listener, () -> closed);
        sessions.put(address.session(), session);
        session.exchange.deliver(Address.OPERATOR, request);
        Thread thread = new Thread(session, "tacit-session");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        disconnect.run();
    }
}
