package io.tacit.dispatch;

import io.tacit.agents.Broadcasts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The agents' conversation in one window. Links, traces and broadcasts refer to agents by position.
 *
 * @param links those of all the agents; while some sleep, the default graph is drawn anew over the others
 *
 * @param wire present when some agents ran in other processes
 */
public record CommunicationLog(
        List<AgentLog> agents,
        List<Link> links,
        List<Epoch> epochs,
        PriceTraces priceTraces,
        @Nullable Wire wire,
        Broadcasts broadcasts) {

    /**
     * One agent.
     *
     * @param id a unit's, or {@code load:} and a bus's for load that may be shed
     * @param asleep the stretches of rounds that it slept through, in order
     */
    public record AgentLog(String id, long broadcasts, long coordinationMessages, List<Stretch> asleep) {
        /** A stored log may be older than sleep. */
        public AgentLog {
            asleep = Objects.requireNonNullElse(asleep, List.of());
        }

        public AgentLog(String id, long broadcasts, long coordinationMessages) {
            this(id, broadcasts, coordinationMessages, List.of());
        }
    }

    /** The first round is counted from 0. */
    public record Stretch(int firstRound, int rounds) {}

    public record Link(int from, int to, double weight) {}

    /**
     * A stretch of rounds with constant steps, and the state at its end. It has no rounds if closing steps did all.
     *
     * @param firstRound counted from 0
     * @param threshold at its first round, in scaled multipliers
     * @param monitored the limits that the agents carried as rows, in words such as {@code L12} or {@code L12 after L7}
     * @param closingSteps exchanges with the coordinator that followed its rounds
     * @param asleep how many agents slept through its rounds
     */
    public record Epoch(
            int firstRound,
            int rounds,
            double threshold,
            double relativeGap,
            double balanceErrorMw,
            double worstOverloadMw,
            List<String> monitored,
            int closingSteps,
            long broadcasts,
            long coordinationMessages,
            int asleep) {
        public Epoch(
                int firstRound,
                int rounds,
                double threshold,
                double relativeGap,
                double balanceErrorMw,
                double worstOverloadMw,
                List<String> monitored,
                int closingSteps,
                long broadcasts,
                long coordinationMessages) {
            this(
                    firstRound,
                    rounds,
                    threshold,
                    relativeGap,
                    balanceErrorMw,
                    worstOverloadMw,
                    monitored,
                    closingSteps,
                    broadcasts,
                    coordinationMessages,
                    0);
        }
    }

    /** What some agents took the price at their own bus to be, per MWh: one price for each of {@code rounds}. */
    public record PriceTraces(List<Integer> rounds, List<PriceTrace> traces) {}

    public record PriceTrace(int agent, List<Double> prices) {}

    /** Frames that crossed the broker; those for synchronisation are part of the totals. */
    public record Wire(long frames, long bytes, long synchronisationFrames, long synchronisationBytes) {
        public static final Wire NONE = new Wire(0, 0, 0, 0);

        public Wire plus(Wire other) {
            return new Wire(
                    frames + other.frames,
                    bytes + other.bytes,
                    synchronisationFrames + other.synchronisationFrames,
                    synchronisationBytes + other.synchronisationBytes);
        }
    }

    CommunicationLog with(List<AgentLog> counted, @Nullable Wire measured) {
        return new CommunicationLog(counted, links, epochs, priceTraces, measured, broadcasts);
    }
}
