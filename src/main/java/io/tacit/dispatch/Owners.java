package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.Peers;
import io.tacit.agents.Total;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.units.Generation;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The owners of remote units, as the operator reaches them. Each answers from its own {@link Portfolio}, in sums over
 * its units. {@code io.tacit.remote.Broker} provides the one implementation that users need.
 */
public interface Owners {
    /** Sends nothing yet. A call that waits throws {@link CancellationException} soon after {@code stop} turns true. */
    Meeting meet(Agenda agenda, BooleanSupplier stop);

    /** One attempt at one window. Units are named by id. Any call that asks something may throw {@link Absence}. */
    interface Meeting extends AutoCloseable {
        /** Gives the owners their seats, and returns the figures in which their tables differ, by unit and column. */
        Map<String, Map<String, Double>> open();

        /** Every agent of the graph, given a host for those that have no seat. */
        Fleet fleet(Function<Peers, Fleet> localHost);

        /** The least of the owners' {@link Portfolio#leastMargin}. */
        double leastMargin(Map<String, Position> positions, double ceiling);

        /** The same for any interval of the window, counted from 0. By default the later ones keep the solver's price. */
        default double leastMargin(int stage, Map<String, Position> positions, double ceiling) {
            return stage == 0 ? leastMargin(positions, ceiling) : 0;
        }

        /** Sends nothing yet. By unit: the solver's last prices, for {@link Portfolio#ownMultipliers}; empty if it needs none. */
        @Internal
        default void settle(Map<String, double[]> prices) {}

        /** The sum of the owners' {@link Portfolio#account}. */
        Account account(Map<String, Position> positions);

        /** The sums of the owners' {@link Portfolio#accounts}, for each interval of the window. By default there is one. */
        default List<Account> accounts(Map<String, Position> positions) {
            return List.of(account(positions));
        }

        /** Tells each owner its own setpoints, and returns the owners that did not confirm them. */
        List<String> announce(Map<String, Setpoint> setpoints);

        /** The same for each interval that the window keeps. By default the owners hear only of a first that is optimal. */
        default List<String> announceAll(List<Instruction> intervals) {
            return intervals.get(0).imbalanceMw() == null
                    ? announce(intervals.get(0).setpoints())
                    : List.of();
        }

        /** Complete once the meeting is closed. */
        Traffic traffic();

        @Override
        void close();
    }

    /**
     * What a meeting is about.
     *
     * @param interval the window's first, as are its {@code start} and {@code minutes}
     * @param start null for an interval without a date
     * @param quantityCount of all the window's intervals together
     */
    record Agenda(
            int interval,
            @Nullable Instant start,
            double minutes,
            double timeLimitSeconds,
            int quantityCount,
            Graph graph,
            List<Seat> seats) {
        /** How many intervals the window has. */
        public int intervals() {
            return seats.isEmpty() ? 1 : seats.get(0).program().stages();
        }
    }

    /**
     * A remote unit that is on.
     *
     * @param agent its number in the graph, or −1 when it cannot move
     * @param figures the grid's limits and emission coefficients for it, by their columns in its table
     * @param terms a generator's in the first interval in which it is on
     * @param program all that the operator knows of it, over the whole window
     */
    record Seat(
            String owner,
            String id,
            @Nullable String name,
            int agent,
            Terms terms,
            Map<String, Double> figures,
            @Internal UnitProgram program) {
        /** For a generator in one interval. */
        public Seat(
                String owner, String id, @Nullable String name, int agent, Terms terms, Map<String, Double> figures) {
            this(owner, id, name, agent, terms, figures, Generation.programOf(terms));
        }

        /** For a unit that its program alone describes. Its terms are only the bounds of its first variable. */
        @Internal
        public static Seat of(
                String owner,
                String id,
                @Nullable String name,
                int agent,
                Map<String, Double> figures,
                UnitProgram program) {
            UnitProgram.Variable first = program.variables().get(0);
            Terms bounds = new Terms(
                    first.lower(),
                    first.upper(),
                    first.start(),
                    program.typical(),
                    List.of(),
                    List.of(),
                    new Terms.Room(List.of(), first.upper()),
                    new Terms.Room(List.of(), first.lower()));
            return new Seat(owner, id, name, agent, bounds, figures, program);
        }

        /** Otherwise it is a generator. */
        public boolean isStore() {
            return figures.containsKey(Portfolio.CAPACITY);
        }
    }

    /**
     * What a unit does in a schedule, and what each of its quantities costs it there.
     *
     * @param mw its first variable: a generator's output
     * @param tiersMw its other variables: in one interval, a generator's tiers of reserve
     * @param delivery how much of its next MW reaches the reference bus, in the interval whose margin is asked for
     */
    @SuppressWarnings("ArrayRecordComponent") // passed on, never compared
    record Position(
            double mw,
            List<Double> tiersMw,
            double[] prices,
            @Internal double delivery) {
        public Position(double mw, List<Double> tiersMw, double[] prices) {
            this(mw, tiersMw, prices, 1);
        }

        @Internal
        public Position delivering(double share) {
            return new Position(mw, tiersMw, prices, share);
        }

        @Internal
        public static Position of(double[] values, double[] prices) {
            return new Position(values[0], Arrays.stream(values).skip(1).boxed().toList(), prices);
        }

        @Internal
        public double[] values() {
            return DoubleStream.concat(DoubleStream.of(mw), tiersMw.stream().mapToDouble(Double::doubleValue))
                    .toArray();
        }
    }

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
    }

    /**
     * What a unit is to do.
     *
     * @param mw for a store, its discharge less its charge
     * @param price that of the unit's bus, per MWh; null in an island where nothing can move, and in an emergency
     * @param storage present for a store
     */
    record Setpoint(
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            @Nullable Double price,
            IntervalResult.@Nullable StorageResult storage) {
        public Setpoint(double mw, double reserveUpMw, double reserveDownMw, @Nullable Double price) {
            this(mw, reserveUpMw, reserveDownMw, price, null);
        }
    }

    /**
     * The setpoints of one interval, by unit. A generator that is off has none.
     *
     * @param imbalanceMw present in an emergency, when they are a best effort: the MW that the system is short, or over if negative
     */
    record Instruction(
            int interval,
            @Nullable Instant start,
            double minutes,
            Map<String, Setpoint> setpoints,
            @Nullable Double imbalanceMw) {}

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
