package io.tacit.remote;

import io.tacit.dispatch.Portfolio;
import io.tacit.grid.InputException;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;

/** An owner's process: hosts the agents of its generators for every interval that the operator dispatches. */
public final class OwnerAgent implements AutoCloseable {
    private static final int MOST_MEETINGS = 64;
    /** Meetings that are over are kept, to repeat a lost last answer and to ignore a late invitation. */
    private static final int MEETINGS_KEPT = 256;

    /** Called from several threads. */
    public interface Listener {
        /** The operator hears that the setpoints arrived once this has returned. */
        void setpoints(Notice notice);

        /** Something that the owner should know, as a sentence. */
        void note(String sentence);
    }

    private final Portfolio portfolio;
    private final Listener listener;
    private final Post post;
    private final Runnable hangUp;
    private final long mark = new SecureRandom().nextLong();
    private final Map<String, OwnerMeeting> meetings = new LinkedHashMap<>();
    private volatile boolean closed;

    OwnerAgent(Portfolio portfolio, Listener listener, Post post, Runnable hangUp) {
        this.portfolio = portfolio;
        this.listener = listener;
        this.post = post;
        this.hangUp = hangUp;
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
        Line line = new Line(settings, credentials, listener::note);
        OwnerAgent agent = new OwnerAgent(portfolio, listener, line, line::close);
        line.subscribe(Address.inbox(owner, "*"), agent::deliver);
        line.subscribe(
                Address.rollCalls(),
                (address, frame) -> agent.deliver(new Address(owner, address.from(), address.meeting()), frame));
        line.dial().filter(Line.Trouble::lasting).ifPresent(trouble -> {
            line.close();
            throw new InputException("broker", trouble.words());
        });
        return agent;
    }

    synchronized void deliver(Address address, byte[] frame) {
        OwnerMeeting meeting = meetings.get(address.meeting());
        if (meeting != null) {
            meeting.exchange.deliver(address.from(), frame);
        } else if (address.from().equals(Address.OPERATOR)) {
            try {
                outsideMeetings(address, frame);
            } catch (FrameReader.Malformed malformed) {
                listener.note("The operator sent a frame with " + malformed.problem() + ".");
                // If the versions differ, this is how the operator learns of it.
                post.publish(address.reply(), Kind.UNKNOWN.frame().toBytes());
            }
        }
    }

    private void outsideMeetings(Address address, byte[] frame) {
        FrameReader in = new FrameReader(frame);
        Kind kind = Kind.read(in);
        if (kind == Kind.ROLL_CALL) {
            post.publish(
                    address.reply(),
                    Kind.PRESENT
                            .frame()
                            .list(portfolio.ids(), FrameWriter::text)
                            .toBytes());
        } else if (kind == Kind.PROBE) {
            post.publish(address.reply(), Kind.UNKNOWN.frame().toBytes());
        } else if (kind == Kind.MESSAGE && in.count() == 0) {
            join(address, frame);
        }
    }

    private void join(Address address, byte[] invitation) {
        if (meetings.values().stream().filter(meeting -> !meeting.over()).count() >= MOST_MEETINGS) {
            post.publish(
                    address.reply(),
                    Exchange.faultFrame(address.to(), "is busy with " + MOST_MEETINGS + " other intervals"));
            return;
        }
        if (meetings.size() >= MEETINGS_KEPT) {
            meetings.values().stream().filter(OwnerMeeting::over).findFirst().ifPresent(meetings.values()::remove);
        }
        OwnerMeeting meeting = new OwnerMeeting(post, address, portfolio, mark, listener, () -> closed);
        meetings.put(address.meeting(), meeting);
        meeting.exchange.deliver(Address.OPERATOR, invitation);
        Thread thread = new Thread(meeting, "tacit-meeting");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        hangUp.run();
    }
}
