package io.tacit.remote;

import io.tacit.agents.Share;
import io.tacit.dispatch.Owners;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first message of a session: what an owner is told of the interval, which concerns its own units only.
 *
 * @param live the setpoints are meant to be followed, and not those of a study
 */
record SessionRequest(
        boolean live,
        int interval,
        @Nullable Instant start,
        double minutes,
        double timeLimitSeconds,
        int quantityCount,
        Neighbourhood neighbourhood,
        List<Owners.Seat> seats) {
    private static final int MOST_QUANTITIES = 1000;

    /** The seats of units that can move, in the order of their numbers. */
    List<Owners.Seat> agents() {
        return seats.stream().filter(seat -> seat.agent() >= 0).toList();
    }

    Share share() {
        return new Share(agents().stream().mapToInt(Owners.Seat::agent).toArray());
    }

    void write(FrameWriter frame) {
        frame.flag(live)
                .count(interval)
                .optional(
                        start,
                        (out, instant) -> out.whole(instant.getEpochSecond()).count(instant.getNano()))
                .number(minutes)
                .number(timeLimitSeconds)
                .count(quantityCount);
        neighbourhood.write(frame);
        frame.list(seats, UnitCodec::write);
    }

    static SessionRequest read(FrameReader frame, String owner) {
        SessionRequest request = new SessionRequest(
                frame.flag(),
                frame.count(),
                frame.optional(SessionRequest::readInstant),
                frame.number(),
                frame.number(),
                frame.countUpTo(MOST_QUANTITIES),
                Neighbourhood.read(frame),
                frame.list(in -> UnitCodec.readSeat(in, owner)));
        int last = -1;
        for (Owners.Seat seat : request.agents()) {
            FrameReader.require(
                    seat.agent() > last
                            && seat.agent() < request.neighbourhood.graph().agents(),
                    "agents out of order");
            last = seat.agent();
        }
        for (Owners.Seat seat : request.seats) {
            FrameReader.require(
                    1 + seat.terms().emissions().size() + UnitCodec.tiers(seat) == request.quantityCount,
                    "the wrong length");
        }
        return request;
    }

    private static Instant readInstant(FrameReader in) {
        try {
            return Instant.ofEpochSecond(in.whole(), in.countUpTo(999_999_999));
        } catch (DateTimeException outOfRange) {
            throw new FrameReader.Malformed("a time out of range");
        }
    }
}
