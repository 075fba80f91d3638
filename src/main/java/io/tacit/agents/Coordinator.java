package io.tacit.agents;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs the paper's rounds in epochs until the agents' answer is certified. Between epochs it restarts the agents from
 * their averages, chooses which constraints they carry, and sets their steps and threshold. It sees quantities,
 * multipliers and sums, and is never sent a cost function.
 */
public final class Coordinator<C extends Constraint> {
    /** Closing starts at this gap, or after this many rounds when they are slow to reach it. */
    private static final double CLOSING_GAP = 1e-3;

    private static final int CLOSING_ROUNDS = 1000;
    private static final int CLOSING_ROUNDS_WHEN_WARM = 200;
    private static final int MOST_CLOSING_PASSES = 60;
    /** In typical prices. */
    private static final double LEAST_FIRST_WINDOW = 1e-3;
    /** A multiplier below this share of an epoch's movement is only the agents' jitter above 0. */
    private static final double JITTER = 0.01;

    /**
     * How to run.
     *
     * @param periodic every agent broadcasts in every round
     * @param closing whether Newton steps on the agents' summed responses may finish the work
     * @param gapTolerance relative to the cost, or absolute for a cost under 1
     */
    public record Settings(boolean periodic, boolean closing, double gapTolerance) {}

    public enum Verdict {
        SOLVED,
        INFEASIBLE,
        UNFINISHED
    }

    /** An epoch, and the closing steps that followed it. The quantities are by quantity and then agent. */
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
            double[][] quantities) {}

    private final Transcript fleet;
    private final int agents;
    private final Settings settings;
    private final BooleanSupplier stop;
    private final WorkingSet<C> rows;
    private final Tuning tuning;
    private final double priceScale;

    private final int closingRounds;

    private double[][] quantities;
    private double gap;
    private int nextClosing;
    private long messagesLogged;

    /**
     * Meets the agents, who are numbered as in the graph.
     *
     * @param stop ends the run, unfinished, when it turns true
     */
    public Coordinator(Fleet fleet, Graph graph, Coupling<C> coupling, Settings settings, BooleanSupplier stop) {
        graph.requireConnected();
        agents = graph.agents();
        this.fleet = new Transcript(fleet, agents, stop);
        this.settings = settings;
        this.stop = stop;
        Fleet.Introduction introduction = this.fleet.introduce();
        double range = introduction.range().value();
        double typicalCost = range > 0 ? introduction.rangeTimesCost().value() / range : 0;
        rows = new WorkingSet<>(coupling, introduction, typicalCost);
        quantities = introduction.quantities();
        priceScale = typicalCost == 0 ? 1 : Math.abs(typicalCost);
        tuning = new Tuning(priceScale, range > 0 ? range / introduction.priced() : 1, graph, coupling.warm());
        closingRounds = coupling.warm() ? CLOSING_ROUNDS_WHEN_WARM : CLOSING_ROUNDS;
    }

    /** Runs to a verdict, showing each epoch to the observer. */
    public Verdict run(Consumer<Epoch<C>> observer) {
        Verdict verdict = Verdict.UNFINISHED;
        try {
            while (verdict == Verdict.UNFINISHED && !stop.getAsBoolean()) {
                verdict = epoch(observer);
            }
        } catch (CancellationException stopped) {
            verdict = Verdict.UNFINISHED;
        }
        if (verdict == Verdict.UNFINISHED) {
            fleet.dismiss();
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

    public Transcript transcript() {
        return fleet;
    }

    private Verdict epoch(Consumer<Epoch<C>> observer) {
        int firstRound = fleet.rounds();
        int stepsBefore = fleet.closingSteps();
        long broadcastsBefore = fleet.broadcastCount();
        List<C> carried = rows.constraints();
        Fleet.EpochOrder order = order();
        Fleet.EpochReport report = fleet.runEpoch(order);
        try {
            Verdict verdict = review(order, report);
            if (verdict != Verdict.UNFINISHED) {
                fleet.dismiss();
            }
            return verdict;
        } finally {
            observer.accept(new Epoch<>(
                    firstRound,
                    order.rounds(),
                    Math.max(order.threshold(), 0),
                    gap,
                    carried,
                    fleet.closingSteps() - stepsBefore,
                    fleet.broadcastCount() - broadcastsBefore,
                    fleet.coordinationMessages() - messagesLogged,
                    quantities));
            messagesLogged = fleet.coordinationMessages();
        }
    }

    private Fleet.EpochOrder order() {
        int length = Tuning.epochLength(fleet.rounds());
        boolean closingAhead = settings.closing() && nextClosing == 0;
        double threshold = settings.periodic() ? -1 : tuning.threshold(fleet.rounds(), closingAhead);
        double[] meanResiduals = Vectors.scaled(1.0 / agents, rows.residuals(quantities));
        return new Fleet.EpochOrder(
                rows.scaledRows(),
                rows.multipliers(),
                meanResiduals,
                rows.takeRay(),
                tuning.sigma(),
                tuning.beta(),
                threshold,
                Tuning.decay(length),
                length);
    }

    /** The agents appraise their averages at the multipliers that they were given, which saves an exchange. */
    private Verdict review(Fleet.EpochOrder order, Fleet.EpochReport report) {
        quantities = report.quantities();
        double[] residuals = rows.residuals(quantities);
        gap = rows.relativeGap(report.appraisal(), order.multipliers(), residuals);
        if (rows.provesInfeasible(order.ray(), report.appraisal())) {
            return Verdict.INFEASIBLE;
        }
        boolean complete = rows.addViolated(quantities) == 0 && rows.exact(quantities);
        if (complete
                && gap <= settings.gapTolerance()
                && rows.worstExcess(residuals) <= 1
                && (!settings.closing() || nextClosing > 0)) {
            return Verdict.SOLVED;
        }
        tuning.rebalance(order, report);
        double[] mean = new double[residuals.length];
        for (double[] own : report.multipliers()) {
            Vectors.add(mean, 1.0 / agents, own);
        }
        rows.setMultipliers(mean);
        rows.dropIdle(residuals, JITTER * tuning.movement());
        rows.split(quantities);
        boolean near = (complete && gap <= CLOSING_GAP) || fleet.rounds() >= closingRounds;
        return settings.closing() && near && fleet.rounds() >= nextClosing ? close() : Verdict.UNFINISHED;
    }

    /** Should closing not finish, the rounds go on from where it ended, for as long again. */
    private Verdict close() {
        double window = Math.max(tuning.movement(), LEAST_FIRST_WINDOW * priceScale);
        Closing<C> closing = new Closing<>(fleet, rows, settings.gapTolerance(), priceScale, window, quantities, stop);
        Verdict verdict = closing.run(MOST_CLOSING_PASSES);
        quantities = closing.adopted();
        gap = closing.gap();
        nextClosing = 2 * fleet.rounds();
        return verdict;
    }
}
