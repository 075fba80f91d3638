package io.tacit.remote;

import io.tacit.agents.Share;
import io.tacit.dispatch.Owners;
import java.util.List;

/**
 * The first message of a session: what an owner is told of the window, which concerns its own units only.
 *
 * @param live the setpoints are meant to be followed, and not those of a study
 * @param stages the window's intervals
 * @param perStage the quantities in each
 * @param agentCount of all hosts together
 * @param others the other owners that have agents, any of which may be a neighbour in some epoch
 */
record SessionRequest(
        boolean live,
        double timeLimitSeconds,
        int stages,
        int perStage,
        int agentCount,
        List<String> others,
        List<Owners.Seat> seats) {
    private static final int MOST_STAGES = 100_000;
    private static final int MOST_PER_STAGE = 1000;
    private static final int MOST_AGENTS = 1_000_000;

    int quantityCount() {
        return stages * perStage;
    }

    /** The seats of units that can move, in the order of their numbers. */
    List<Owners.Seat> agents() {
        return seats.stream().filter(seat -> seat.agent() >= 0).toList();
    }

    Share share() {
        return new Share(agents().stream().mapToInt(Owners.Seat::agent).toArray());
    }

    void write(FrameWriter frame) {
        frame.flag(live)
                .number(timeLimitSeconds)
                .count(stages)
                .count(perStage)
                .count(agentCount)
                .list(others, FrameWriter::text)
                .list(seats, UnitCodec::write);
    }

    static SessionRequest read(FrameReader frame, String owner) {
        boolean live = frame.flag();
        double timeLimitSeconds = frame.number();
        int stages = frame.countUpTo(MOST_STAGES);
        int perStage = frame.countUpTo(MOST_PER_STAGE);
        FrameReader.require(stages > 0 && perStage > 0, "an empty window");
        SessionRequest request = new SessionRequest(
                live,
                timeLimitSeconds,
                stages,
                perStage,
                frame.countUpTo(MOST_AGENTS),
                frame.list(FrameReader::text),
                frame.list(in -> UnitCodec.readSeat(in, owner, stages, perStage)));
        FrameReader.require(!request.others.contains(owner), "an owner as its own neighbour");
        int last = -1;
        for (Owners.Seat seat : request.agents()) {
            FrameReader.require(seat.agent() > last && seat.agent() < request.agentCount, "agents out of order");
            last = seat.agent();
        }
        return request;
    }
}
