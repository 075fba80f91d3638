package io.tacit.agents;

/** The lengths, steps and thresholds of the epochs, adapted to how far the agents moved in the last one. */
final class Tuning {
    private static final int SHORTEST_EPOCH = 40;
    private static final double EPOCH_SHARE = 0;
    private static final double FIRST_SIGMA_SHARE = 0.15;
    private static final double WARM_SIGMA_SHARE = 0.3;
    private static final double DUAL_SHARE = 0.6;
    private static final double MOST_REBALANCE = 10;
    private static final double SIGMA_RANGE = 1e9;

    /** The movement of the multipliers that is expected of the first epoch, in typical prices. */
    private static final double COLD_MOVEMENT = 0.2;

    private static final double WARM_MOVEMENT = 0.003;

    /** An epoch's first threshold, in movements of the last. */
    private static final double THRESHOLD = 0.35;

    private static final double THRESHOLD_DECAY = 0.5;

    /** Thresholds stay under {@code height · price · (1 + k / rounds)^−1.5}, which has a finite sum. */
    private static final double ENVELOPE_HEIGHT = 100;

    private static final double ENVELOPE_ROUNDS = 1000;

    private final double priceScale;
    private final boolean warm;
    private final double firstSigma;
    private double sigma;
    private double movement;

    Tuning(double priceScale, double meanRange, boolean warm) {
        this.priceScale = priceScale;
        this.warm = warm;
        firstSigma = (warm ? WARM_SIGMA_SHARE : FIRST_SIGMA_SHARE) * priceScale / meanRange;
        sigma = firstSigma;
        movement = (warm ? WARM_MOVEMENT : COLD_MOVEMENT) * priceScale;
    }

    double priceScale() {
        return priceScale;
    }

    boolean warm() {
        return warm;
    }

    double firstSwing() {
        return (warm ? 0.03 : 0.6) * priceScale;
    }

    boolean whitens(int roundsSoFar) {
        return roundsSoFar >= 0;
    }

    private double length = SHORTEST_EPOCH;
    private double bestGap = 1e9;

    void progress(double gap) {
        if (gap > 0.6 * bestGap) {
            length *= 1.2;
        } else {
            length = Math.max(SHORTEST_EPOCH, length * 0.75);
        }
        bestGap = Math.min(gap, bestGap * 1.8);
        lastGap = gap;
    }

    private double lastGap = 1;

    double reach() {
        return 5 * movement;
    }

    int epochLength(int roundsSoFar, int awake) {
        return (int) Math.max(Math.min(length, Math.max(SHORTEST_EPOCH, 0.5 * roundsSoFar)), EPOCH_SHARE * roundsSoFar);
    }

    /** The threshold's factor from round to round. */
    static double decay(int epochLength) {
        return StrictMath.pow(THRESHOLD_DECAY, 1.0 / epochLength);
    }

    double sigma() {
        return sigma;
    }

    /** The largest that Theorem 1 allows. */
    double beta(Graph graph) {
        return 0.75 * (1 - 3 * HostedAgent.STEP_SHARE) / (sigma * graph.eigenvalueBound());
    }

    /** How far the agents' multipliers moved in the last epoch, as a root mean square. */
    double movement() {
        return movement;
    }

    double threshold(int roundsSoFar) {
        double envelope = ENVELOPE_HEIGHT * priceScale * StrictMath.pow(1 + roundsSoFar / ENVELOPE_ROUNDS, -1.5);
        return Math.min((lastGap > 5e-4 ? 0.75 : THRESHOLD) * movement, envelope);
    }

    /** Shifts the step toward whichever side, primal or dual, had further to go. */
    void rebalance(Fleet.EpochOrder order, Fleet.EpochReport report, int[] awake) {
        double dual = 0;
        double primal = 0;
        for (int agent : awake) {
            dual += Vectors.squaredDistance(report.multipliers()[agent], order.multipliers());
            primal += report.movement()[agent];
        }
        movement = Math.sqrt(dual / awake.length);
        if (dual > 0 || primal > 0) {
            double balance = DUAL_SHARE * HostedAgent.STEP_SHARE * Math.sqrt(dual / primal) / sigma;
            sigma *= StrictMath.pow(Math.min(Math.max(balance, 1 / MOST_REBALANCE), MOST_REBALANCE), 0.4);
            sigma = Math.min(Math.max(sigma, firstSigma / SIGMA_RANGE), firstSigma * SIGMA_RANGE);
        }
    }
}
