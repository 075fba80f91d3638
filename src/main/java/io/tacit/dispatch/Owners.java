package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.Peers;
import io.tacit.agents.Total;
import io.tacit.dispatch.audit.UnitAudit;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The owners of remote units, as the operator reaches them. Each answers from its own {@link Portfolio}, in sums over
 * its units. {@code io.tacit.remote.Broker} provides the one implementation that users need.
 */
public interface Owners {
    /** Sends nothing yet. A call that waits throws {@link CancellationException} soon after {@code stop} turns true. */
    Meeting meet(Agenda agenda, BooleanSupplier stop);

    /** One attempt at one interval. Units are named by id. Any call that asks something may throw {@link Absence}. */
    interface Meeting extends AutoCloseable {
        /** Gives the owners their seats, and returns the figures in which their tables differ, by unit and column. */
        Map<String, Map<String, Double>> open();

        /** Every agent of the graph, given a host for those that have no seat. */
        Fleet fleet(Function<Peers, Fleet> localHost);

        /** The least of the owners' {@link Portfolio#leastMargin}. */
        double leastMargin(Map<String, Position> positions, double ceiling);

        /** The sum of the owners' {@link Portfolio#account}. */
        Account account(Map<String, Position> positions);

        /** Tells each owner its own setpoints, and returns the owners that did not confirm them. */
        List<String> announce(Map<String, Setpoint> setpoints);

        /** Complete once the meeting is closed. */
        Traffic traffic();

        @Override
        void close();
    }

    /**
     * What a meeting is about.
     *
     * @param start null for an interval without a date
     */
    record Agenda(
            int interval,
            @Nullable Instant start,
            double minutes,
            double timeLimitSeconds,
            int quantityCount,
            Graph graph,
            List<Seat> seats) {}

    /**
     * A remote unit that is on.
     *
     * @param agent its number in the graph, or −1 when it cannot move
     * @param figures the grid's limits and emission coefficients for it, by their columns in a generator table
     */
    record Seat(String owner, String id, @Nullable String name, int agent, Terms terms, Map<String, Double> figures) {}

    /** What a unit does in a schedule, and what each of its quantities costs it there. */
    @SuppressWarnings("ArrayRecordComponent") // passed on, never compared
    record Position(double mw, List<Double> tiersMw, double[] prices) {}

    /** Some units' part of the certificate, per hour. */
    record Account(Total cost, Total reserveCost, Total emissionCost, Total regret) {
        public static final Account ZERO = new Account(Total.ZERO, Total.ZERO, Total.ZERO, Total.ZERO);

        public Account plus(Account other) {
            return new Account(
                    cost.plus(other.cost),
                    reserveCost.plus(other.reserveCost),
                    emissionCost.plus(other.emissionCost),
                    regret.plus(other.regret));
        }

        @Internal
        public Account plus(UnitAudit unit) {
            return new Account(
                    cost.plus(unit.cost()),
                    reserveCost.plus(unit.reserveCost()),
                    emissionCost.plus(unit.emissionCost()),
                    regret.plus(unit.regret()));
        }
    }

    /** The price is that of the unit's bus, per MWh; null in an island where nothing can move. */
    record Setpoint(
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price) {}

    /**
     * What a meeting sent.
     *
     * @param extraMessages by owner: those to and from it that agents in one process would not need
     * @param extraBytes the size of those messages
     */
    record Traffic(CommunicationLog.Wire wire, Map<String, Integer> extraMessages, long extraBytes) {}

    /** The meeting cannot go on with some owners. */
    final class Absence extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient SortedMap<String, String> reasons;
        private final boolean restarted;

        /**
         * Names the owners.
         *
         * @param reasons by owner, each worded to follow the owner's name
         * @param restarted they answer, but no longer know of the meeting, so a new one may succeed
         */
        public Absence(Map<String, String> reasons, boolean restarted) {
            super(reasons.toString());
            this.reasons = Collections.unmodifiableSortedMap(new TreeMap<>(reasons));
            this.restarted = restarted;
        }

        public SortedMap<String, String> reasons() {
            return reasons;
        }

        boolean restarted() {
            return restarted;
        }
    }
}
