package io.tacit.remote;

import io.tacit.agents.Share;
import io.tacit.dispatch.Owners;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first message of a meeting: what an owner is told of the interval, which concerns its own units only.
 *
 * @param live the setpoints are meant to be followed, and not those of a study
 */
record Invitation(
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
        frame.list(seats, SeatCodec::write);
    }

    static Invitation read(FrameReader frame, String owner) {
        Invitation invitation = new Invitation(
                frame.flag(),
                frame.count(),
                frame.optional(Invitation::readInstant),
                frame.number(),
                frame.number(),
                frame.countUpTo(MOST_QUANTITIES),
                Neighbourhood.read(frame),
                frame.list(in -> SeatCodec.readSeat(in, owner)));
        int last = -1;
        for (Owners.Seat seat : invitation.agents()) {
            FrameReader.require(
                    seat.agent() > last
                            && seat.agent() < invitation.neighbourhood.graph().agents(),
                    "agents out of order");
            last = seat.agent();
        }
        for (Owners.Seat seat : invitation.seats) {
            FrameReader.require(
                    1 + seat.terms().emissions().size() + SeatCodec.tiers(seat) == invitation.quantityCount,
                    "the wrong length");
        }
        return invitation;
    }

    private static Instant readInstant(FrameReader in) {
        try {
            return Instant.ofEpochSecond(in.whole(), in.countUpTo(999_999_999));
        } catch (DateTimeException outOfRange) {
            throw new FrameReader.Malformed("a time out of range");
        }
    }
}
