package io.tacit.agents;

/** The lengths, steps and thresholds of the epochs, adapted to how far the agents moved in the last one. */
final class Tuning {
    /**
     * What is expected of the first epoch, in typical prices.
     *
     * @param sigma per mean range
     * @param movement of the multipliers
     * @param swing of each agent's price
     */
    private record Start(double sigma, double movement, double swing) {}

    private static final Start COLD = new Start(0.15, 0.2, 0.6);

    /** After a small change of load it is mostly the outputs that must move, and not the prices. */
    private static final Start WARM = new Start(0.02, 0.003, 0.03);

    private static final int SHORTEST_EPOCH = 40;

    /** An epoch that takes the gap below this share of the recent best makes the next shorter, and any other longer. */
    private static final double PROGRESS = 0.6;

    private static final double SHORTER = 0.75;
    private static final double LONGER = 1.2;

    /** The best gap is forgotten by this factor in each epoch. */
    private static final double FORGETTING = 1.8;

    /** {@code σ} heads for this share of {@code a Δλ / Δx}, by a power of the ratio, which is kept within a factor. */
    private static final double DUAL_SHARE = 0.6;

    private static final double REBALANCE_POWER = 0.4;
    private static final double MOST_REBALANCE = 10;
    private static final double SIGMA_RANGE = 1e9;

    /**
     * An epoch's first threshold, in movements of the last. The coarse one gives far fewer broadcasts for the same early
     * progress, but slows the rounds once the gap is small.
     */
    private static final double COARSE_THRESHOLD = 0.75;

    private static final double FINE_THRESHOLD = 0.35;
    private static final double SMALL_GAP = 5e-4;
    private static final double THRESHOLD_DECAY = 0.5;

    /** Thresholds stay under {@code height · price · (1 + k / rounds)^−1.5}, which has a finite sum. */
    private static final double ENVELOPE_HEIGHT = 100;

    private static final double ENVELOPE_ROUNDS = 1000;

    private final double priceScale;
    private final double meanRange;
    private final Start start;
    private double sigma;
    private double length = SHORTEST_EPOCH;
    private double movement;
    private double gap = 1;
    private double bestGap = Double.POSITIVE_INFINITY;

    /** Of the last epoch: the summed squares of the multipliers' moves, and of the points'. */
    private double dualMoves;

    private double primalMoves;

    Tuning(double priceScale, double meanRange, boolean warm) {
        this.priceScale = priceScale;
        this.meanRange = meanRange;
        start = warm ? WARM : COLD;
        sigma = firstSigma();
        movement = start.movement * priceScale;
    }

    private double firstSigma() {
        return start.sigma * priceScale / meanRange;
    }

    /** A copy whose multipliers move this many times as fast, in epochs of another length. */
    Tuning withLargerSigma(double factor, int epochLength) {
        Tuning copy = new Tuning(priceScale, meanRange, warm());
        copy.sigma = factor * sigma;
        copy.length = epochLength;
        copy.movement = factor * movement * epochLength / length;
        copy.gap = gap;
        return copy;
    }

    double priceScale() {
        return priceScale;
    }

    boolean warm() {
        return start.equals(WARM);
    }

    double firstSwing() {
        return start.swing * priceScale;
    }

    /** No epoch is longer than half of the rounds so far. */
    int epochLength(int roundsSoFar) {
        return (int) Math.min(length, Math.max(SHORTEST_EPOCH, roundsSoFar / 2));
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
        return (1 - 3 * HostedAgent.STEP_SHARE) / (sigma * graph.eigenvalueBound());
    }

    /** How far the agents' multipliers moved in the last epoch, as a root mean square. */
    double movement() {
        return movement;
    }

    double threshold(int roundsSoFar) {
        double envelope = ENVELOPE_HEIGHT * priceScale * StrictMath.pow(1 + roundsSoFar / ENVELOPE_ROUNDS, -1.5);
        return Math.min((gap > SMALL_GAP ? COARSE_THRESHOLD : FINE_THRESHOLD) * movement, envelope);
    }

    /** Takes an epoch's movements. */
    void observe(Fleet.EpochOrder order, Fleet.EpochReport report, int[] awake) {
        dualMoves = 0;
        primalMoves = 0;
        for (int agent : awake) {
            dualMoves += Vectors.squaredDistance(report.multipliers()[agent], order.multipliers());
            primalMoves += report.movement()[agent];
        }
        movement = Math.sqrt(dualMoves / awake.length);
    }

    /** Shifts the step toward whichever side, primal or dual, had further to go, and lengthens epochs that gain little. */
    void adapt(double reached) {
        if (dualMoves > 0 || primalMoves > 0) {
            double balance = DUAL_SHARE * HostedAgent.STEP_SHARE * Math.sqrt(dualMoves / primalMoves) / sigma;
            sigma *= StrictMath.pow(Math.min(Math.max(balance, 1 / MOST_REBALANCE), MOST_REBALANCE), REBALANCE_POWER);
            sigma = Math.min(Math.max(sigma, firstSigma() / SIGMA_RANGE), firstSigma() * SIGMA_RANGE);
        }
        gap = reached;
        length = gap > PROGRESS * bestGap ? length * LONGER : Math.max(SHORTEST_EPOCH, length * SHORTER);
        bestGap = Math.min(gap, bestGap * FORGETTING);
    }
}
