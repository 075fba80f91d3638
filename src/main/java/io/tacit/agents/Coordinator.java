package io.tacit.agents;

import io.tacit.Internal;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs the paper's rounds in epochs until the agents' answer is certified. Between epochs it restarts the agents from
 * their averages, chooses which constraints they carry, hears who will sleep, and sets the steps and threshold of the
 * others. It sees quantities, multipliers and sums, and is never sent a cost function.
 */
public final class Coordinator<C extends Constraint> {
    private static final int MOST_CLOSING_PASSES = 60;

    /** A rescue from a gap above this finds its rows afresh. */
    private static final double FAR_GAP = 0.05;

    /** The first window of closing steps, in typical prices: the least for a rescue, for a polish, and with no rounds. */
    private static final double LEAST_FIRST_WINDOW = 1e-3;

    private static final double POLISHING_WINDOW = 1e-4;

    private static final double COLD_WINDOW = 1;
    private static final double WARM_WINDOW = 0.01;

    /**
     * How to run.
     *
     * @param periodic every agent is awake, and broadcasts, in every round
     * @param closing whether Newton steps on the agents' summed responses may polish a certified answer, and rescue
     *     rounds that have used their budget
     * @param gapTolerance relative to the cost, or absolute for a cost under 1
     */
    public record Settings(
            boolean periodic,
            boolean closing,
            double gapTolerance,
            @Internal Scheme scheme) {
        public Settings(boolean periodic, boolean closing, double gapTolerance) {
            this(periodic, closing, gapTolerance, new Scheme(true, !periodic, false));
        }
    }

    /**
     * The parts of the method that are in use.
     *
     * @param rounds false leaves all to closing steps
     * @param rewire whether the agents that are awake get a graph of their own, or keep to the links of the given one
     */
    @Internal
    public record Scheme(boolean rounds, boolean sleep, boolean rewire) {}

    public enum Verdict {
        SOLVED,
        INFEASIBLE,
        UNFINISHED
    }

    /**
     * An epoch, and the closing steps that followed it. The quantities are by quantity and then agent.
     *
     * @param awake the agents that took part in its rounds
     */
    @SuppressWarnings("ArrayRecordComponent") // passed on, never compared
    public record Epoch<C>(
            int firstRound,
            int rounds,
            double threshold,
            double relativeGap,
            List<C> carried,
            int closingSteps,
            long broadcasts,
            long coordinationMessages,
            double[][] quantities,
            BitSet awake) {
        public Epoch(
                int firstRound,
                int rounds,
                double threshold,
                double relativeGap,
                List<C> carried,
                int closingSteps,
                long broadcasts,
                long coordinationMessages,
                double[][] quantities) {
            this(
                    firstRound,
                    rounds,
                    threshold,
                    relativeGap,
                    carried,
                    closingSteps,
                    broadcasts,
                    coordinationMessages,
                    quantities,
                    Vectors.all(quantities[0].length));
        }
    }

    private final Transcript fleet;
    private final Settings settings;
    private final BooleanSupplier stop;
    private final WorkingSet<C> rows;
    private final double priceScale;
    private final boolean warm;
    private final Epochs<C> epochs;
    private double[][] quantities;
    private double[][] plans = {};
    private double gap = 1;
    private boolean certifiedByRounds;
    private OptionalInt rescuedAfter = OptionalInt.empty();
    private boolean polished;

    /** Where the log stands. */
    private int roundsLogged;

    private int stepsLogged;
    private long broadcastsLogged;
    private long messagesLogged;

    /**
     * Meets the agents, who are numbered as in the graph.
     *
     * @param stop ends the run, unfinished, when it turns true
     */
    public Coordinator(Fleet fleet, Graph graph, Coupling<C> coupling, Settings settings, BooleanSupplier stop) {
        graph.requireConnected();
        this.fleet = new Transcript(fleet, graph.agents(), stop);
        this.settings = settings;
        this.stop = stop;
        Fleet.Introduction introduction = this.fleet.introduce();
        double range = introduction.range().value();
        double typicalCost = range > 0 ? introduction.rangeTimesCost().value() / range : 0;
        rows = new WorkingSet<>(coupling, introduction, typicalCost);
        quantities = introduction.quantities();
        priceScale = typicalCost == 0 ? 1 : Math.abs(typicalCost);
        warm = coupling.warm();
        Tuning tuning = new Tuning(priceScale, range > 0 ? range / introduction.priced() : 1, warm);
        epochs = new Epochs<>(this.fleet, graph, rows, settings, tuning);
    }

    /** For an answer that is only a step toward another. Closing steps may still rescue the rounds. */
    @Internal
    public void leaveUnpolished() {
        polished = true;
    }

    /** Runs to a verdict, showing each epoch to the observer. */
    public Verdict run(Consumer<Epoch<C>> observer) {
        Verdict verdict = Verdict.UNFINISHED;
        while (verdict == Verdict.UNFINISHED) {
            List<C> carried = rows.constraints();
            boolean stopped = stop.getAsBoolean();
            try {
                verdict = stopped ? verdict : advance();
                if (verdict == Verdict.SOLVED && rows.needsPlans()) {
                    plans = fleet.plans();
                }
            } catch (CancellationException cancelled) {
                verdict = Verdict.UNFINISHED;
                stopped = true;
            } finally {
                if (stopped || verdict != Verdict.UNFINISHED) {
                    fleet.dismiss();
                }
                observer.accept(logEntry(carried));
            }
            if (stopped) {
                break;
            }
        }
        return verdict;
    }

    /** By quantity and then agent. */
    public double[][] quantities() {
        return quantities;
    }

    /** For each constraint carried: what one more unit of its bound would save. */
    public Map<C, Double> multipliers() {
        return rows.originalMultipliers();
    }

    /** By agent: its {@link PriceTaker#plan}, once solved, if the coupling needs them. */
    @Internal
    public double[][] plans() {
        return plans;
    }

    /** Whether the rounds reached the certificate before any closing step was taken. */
    public boolean certifiedByRounds() {
        return certifiedByRounds;
    }

    /** The rounds that had used their budget when closing steps last took over; empty if they never did. */
    public OptionalInt rescuedAfter() {
        return rescuedAfter;
    }

    /** What each quantity costs each agent at the multipliers, by quantity and then agent. */
    @Internal
    public double[][] prices() {
        return rows.prices(rows.multipliers());
    }

    public Transcript transcript() {
        return fleet;
    }

    /** One epoch, and any closing steps that are due after it. */
    private Verdict advance() {
        if (!settings.scheme().rounds()) {
            return close(priceScale * (warm ? WARM_WINDOW : COLD_WINDOW));
        }
        Verdict verdict = epochs.next(quantities);
        quantities = epochs.quantities();
        gap = epochs.gap();
        if (verdict == Verdict.SOLVED) {
            certifiedByRounds = rescuedAfter.isEmpty();
            return settings.closing() && !polished ? polish() : verdict;
        }
        if (verdict == Verdict.UNFINISHED && settings.closing() && epochs.budgetIsUsed()) {
            rescuedAfter = OptionalInt.of(fleet.rounds());
            polished = true;
            epochs.renewBudget();
            return rescue();
        }
        return verdict;
    }

    /** Far from the answer nearly every row has some multiplier, and each would be an unknown of every Newton step. */
    private Verdict rescue() {
        if (gap > FAR_GAP) {
            rows.dropScreened();
            return close(COLD_WINDOW * priceScale);
        }
        return close(Math.max(epochs.movement(), LEAST_FIRST_WINDOW * priceScale));
    }

    /** Should closing not finish, the next call goes on from where it ended. */
    private Verdict close(double window) {
        Closing<C> closing = closing(window);
        return after(closing, closing.run(MOST_CLOSING_PASSES));
    }

    private Verdict polish() {
        polished = true;
        Closing<C> closing = closing(POLISHING_WINDOW * priceScale);
        return after(closing, closing.polish(gap));
    }

    private Closing<C> closing(double window) {
        epochs.wakeAll();
        return new Closing<>(fleet, rows, settings.gapTolerance(), priceScale, window, quantities, stop);
    }

    private Verdict after(Closing<C> closing, Verdict verdict) {
        quantities = closing.adopted();
        gap = closing.gap();
        return verdict;
    }

    private Epoch<C> logEntry(List<C> carried) {
        boolean ran = fleet.rounds() > roundsLogged;
        Epoch<C> entry = new Epoch<>(
                roundsLogged,
                fleet.rounds() - roundsLogged,
                ran ? epochs.threshold() : 0,
                gap,
                ran ? carried : rows.constraints(),
                fleet.closingSteps() - stepsLogged,
                fleet.broadcastCount() - broadcastsLogged,
                fleet.coordinationMessages() - messagesLogged,
                quantities,
                ran ? epochs.awake() : new BitSet());
        roundsLogged = fleet.rounds();
        stepsLogged = fleet.closingSteps();
        broadcastsLogged = fleet.broadcastCount();
        messagesLogged = fleet.coordinationMessages();
        return entry;
    }
}
