package io.tacit.agents;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs the paper's rounds in epochs until the agents' answer is certified. Between epochs it restarts the agents from
 * their averages, chooses which constraints they carry, and sets their steps and threshold. It sees quantities,
 * multipliers and sums, and never a cost function.
 */
public final class Coordinator<C extends Constraint> {
    static final int ROWS_PER_EPOCH = 20;

    private static final int SHORTEST_EPOCH = 100;
    private static final double EPOCH_SHARE = 0.15;
    private static final double MOST_REBALANCE = 16;
    private static final double THRESHOLD_SHARE = 0.3;
    private static final double FIRST_MOVEMENT = 0.1;
    private static final double THRESHOLD_DECAY = 0.3;
    /** The threshold stays under {@code price · (1 + k / ENVELOPE_ROUNDS)^−1.5}, which has a finite sum. */
    private static final double ENVELOPE_ROUNDS = 1000;

    private static final double CLOSING_GAP = 1e-3;
    private static final int CLOSING_ROUNDS = 1000;
    private static final int MOST_CLOSING_STEPS = 2000;

    /**
     * How to run.
     *
     * @param periodic every agent broadcasts in every round
     * @param closing whether {@link Closing} may finish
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
    private final Graph graph;
    private final Settings settings;
    private final BooleanSupplier stop;
    private final WorkingSet<C> rows;
    private final double priceScale;
    private final double eigenvalue;
    private final double firstSigma;

    private double[][] quantities;
    private double[] ray;
    private double sigma;
    /** How far the agents' multipliers moved in the last epoch, as a root mean square. */
    private double movement;

    private double gap;
    private int nextClosing;
    private long messagesLogged;

    /**
     * Meets the agents, who are numbered as in the graph.
     *
     * @param stop ends the run, unfinished, when it turns true
     */
    public Coordinator(Fleet agents, Graph graph, Coupling<C> coupling, Settings settings, BooleanSupplier stop) {
        graph.requireConnected();
        this.fleet = new Transcript(agents, graph.agents());
        this.graph = graph;
        this.settings = settings;
        this.stop = stop;
        Fleet.Introduction introduction = fleet.introduce();
        double range = introduction.range().value();
        double typicalCost = range > 0 ? introduction.rangeTimesCost().value() / range : 0;
        rows = new WorkingSet<>(coupling, introduction, typicalCost);
        quantities = introduction.quantities();
        priceScale = typicalCost == 0 ? 1 : Math.abs(typicalCost);
        firstSigma = priceScale / (range > 0 ? range / introduction.priced() : 1);
        sigma = firstSigma;
        movement = FIRST_MOVEMENT * priceScale;
        eigenvalue = graph.eigenvalueBound();
        ray = new double[rows.size()];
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
        int length = Math.max(SHORTEST_EPOCH, (int) (EPOCH_SHARE * fleet.rounds()));
        double envelope = priceScale * StrictMath.pow(1 + fleet.rounds() / ENVELOPE_ROUNDS, -1.5);
        double threshold = settings.periodic() ? -1 : Math.min(THRESHOLD_SHARE * movement, envelope);
        double beta = (1 - 3 * Member.STEP_SHARE) / (sigma * eigenvalue);
        return new Fleet.EpochOrder(
                rows.scaledRows(),
                rows.multipliers(),
                Vectors.scaled(1.0 / graph.agents(), rows.residuals(quantities)),
                ray,
                sigma,
                beta,
                threshold,
                StrictMath.pow(THRESHOLD_DECAY, 1.0 / length),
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
        int added = rows.addViolated(quantities, Math.max(ROWS_PER_EPOCH, (int) (rows.size() * 0.5)));
        if (!settings.closing() && added == 0 && gap <= settings.gapTolerance() && rows.worstExcess(residuals) <= 1) {
            return Verdict.SOLVED;
        }
        rebalance(order, report);
        Map<Integer, Double> moved = moveMultipliers(order, report);
        rows.dropIdle(residuals, 0.01 * movement);
        ray = rows.ray(rows.scaledRows().stream()
                .mapToDouble(row -> moved.getOrDefault(row.serial(), 0.0))
                .toArray());
        boolean near = (added == 0 && gap <= CLOSING_GAP) || fleet.rounds() >= CLOSING_ROUNDS;
        return settings.closing() && near && fleet.rounds() >= nextClosing ? close() : Verdict.UNFINISHED;
    }

    /** Shifts the step toward whichever side, primal or dual, had further to go. */
    private void rebalance(Fleet.EpochOrder order, Fleet.EpochReport report) {
        double dual = 0;
        double primal = 0;
        for (int agent = 0; agent < graph.agents(); agent++) {
            dual += Vectors.squaredDistance(report.multipliers()[agent], order.multipliers());
            primal += report.movement()[agent];
        }
        movement = Math.sqrt(dual / graph.agents());
        if (dual > 0 || primal > 0) {
            double balance = Member.STEP_SHARE * Math.sqrt(dual / primal) / sigma;
            sigma *= Math.sqrt(Math.min(Math.max(balance, 1 / MOST_REBALANCE), MOST_REBALANCE));
            sigma = Math.min(Math.max(sigma, 1e-9 * firstSigma), 1e9 * firstSigma);
        }
    }

    /** Takes the mean of the agents' averages, and returns each row's change by its serial. */
    private Map<Integer, Double> moveMultipliers(Fleet.EpochOrder order, Fleet.EpochReport report) {
        double[] mean = new double[order.rows().size()];
        for (double[] own : report.multipliers()) {
            Vectors.add(mean, 1.0 / graph.agents(), own);
        }
        rows.setMultipliers(mean);
        Map<Integer, Double> moved = new HashMap<>();
        for (int j = 0; j < mean.length; j++) {
            moved.put(order.rows().get(j).serial(), mean[j] - order.multipliers()[j]);
        }
        return moved;
    }

    private Verdict close() {
        Closing<C> closing = new Closing<>(fleet, rows, settings, stop, priceScale, quantities);
        Verdict verdict = closing.run(Math.max(movement, 1e-3 * priceScale), MOST_CLOSING_STEPS);
        quantities = closing.adopted();
        gap = closing.gap();
        ray = new double[rows.size()];
        nextClosing = 2 * fleet.rounds();
        return verdict;
    }
}
