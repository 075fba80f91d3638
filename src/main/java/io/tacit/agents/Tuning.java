package io.tacit.agents;

/** The lengths, steps and thresholds of the epochs, adapted to how far the agents moved in the last one. */
final class Tuning {
    private static final int SHORTEST_EPOCH = 100;
    private static final double EPOCH_SHARE = 0.15;
    private static final double FIRST_SIGMA_SHARE = 0.3;
    private static final double MOST_REBALANCE = 16;
    private static final double SIGMA_RANGE = 1e9;
    /** The movement of the multipliers that is expected of the first epoch, in typical prices. */
    private static final double COLD_MOVEMENT = 0.2;

    private static final double WARM_MOVEMENT = 0.003;
    /**
     * An epoch's first threshold, in movements of the last. The coarse one gives far fewer broadcasts for the same early
     * progress, but slows the rounds once they are near the optimum.
     */
    private static final double COARSE_THRESHOLD = 1.2;

    private static final double FINE_THRESHOLD = 0.3;
    private static final double THRESHOLD_DECAY = 0.5;
    /** Thresholds stay under {@code height · price · (1 + k / rounds)^−1.5}, which has a finite sum. */
    private static final double ENVELOPE_HEIGHT = 100;

    private static final double ENVELOPE_ROUNDS = 1000;

    private final double priceScale;
    private final double firstSigma;
    private final double eigenvalue;
    private double sigma;
    private double movement;

    Tuning(double priceScale, double meanRange, Graph graph, boolean warm) {
        this.priceScale = priceScale;
        eigenvalue = graph.eigenvalueBound();
        firstSigma = FIRST_SIGMA_SHARE * priceScale / meanRange;
        sigma = firstSigma;
        movement = (warm ? WARM_MOVEMENT : COLD_MOVEMENT) * priceScale;
    }

    static int epochLength(int roundsSoFar) {
        return Math.max(SHORTEST_EPOCH, (int) (EPOCH_SHARE * roundsSoFar));
    }

    /** The threshold's factor from round to round. */
    static double decay(int epochLength) {
        return StrictMath.pow(THRESHOLD_DECAY, 1.0 / epochLength);
    }

    double sigma() {
        return sigma;
    }

    /** The largest that Theorem 1 allows. */
    double beta() {
        return (1 - 3 * HostedAgent.STEP_SHARE) / (sigma * eigenvalue);
    }

    /** How far the agents' multipliers moved in the last epoch, as a root mean square. */
    double movement() {
        return movement;
    }

    double threshold(int roundsSoFar, boolean coarse) {
        double envelope = ENVELOPE_HEIGHT * priceScale * StrictMath.pow(1 + roundsSoFar / ENVELOPE_ROUNDS, -1.5);
        return Math.min((coarse ? COARSE_THRESHOLD : FINE_THRESHOLD) * movement, envelope);
    }

    /** Shifts the step toward whichever side, primal or dual, had further to go. */
    void rebalance(Fleet.EpochOrder order, Fleet.EpochReport report) {
        int agents = report.movement().length;
        double dual = 0;
        double primal = 0;
        for (int agent = 0; agent < agents; agent++) {
            dual += Vectors.squaredDistance(report.multipliers()[agent], order.multipliers());
            primal += report.movement()[agent];
        }
        movement = Math.sqrt(dual / agents);
        if (dual > 0 || primal > 0) {
            double balance = HostedAgent.STEP_SHARE * Math.sqrt(dual / primal) / sigma;
            sigma *= Math.sqrt(Math.min(Math.max(balance, 1 / MOST_REBALANCE), MOST_REBALANCE));
            sigma = Math.min(Math.max(sigma, firstSigma / SIGMA_RANGE), firstSigma * SIGMA_RANGE);
        }
    }
}
