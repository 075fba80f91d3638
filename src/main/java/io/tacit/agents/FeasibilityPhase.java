package io.tacit.agents;

import java.util.Arrays;

/**
 * Ends a slow tail in which the prices are good enough and only the rows are not quite met. Units whose costs nearly tie
 * then drift or circle for tens of thousands of rounds, and keep the rows out of balance. A few epochs with a far larger
 * dual step make the costs count for little, so that any unit helps to meet the rows. Their multipliers are of no use as
 * prices, and the point that they reach is judged at the earlier ones.
 */
final class FeasibilityPhase {
    /** It is tried once epochs are this long, and the gap and the regret within so many tolerances. */
    private static final int SLOW_EPOCH = 800;

    private static final double NEAR_GAP = 30;
    private static final double NEAR_REGRET = 0.7;

    /** It is given up after this many epochs, or at this regret, until the rounds have grown by this factor. */
    private static final int MOST_EPOCHS = 30;

    private static final double MOST_REGRET = 4;
    private static final double PAUSE = 1.4;

    private static final double SIGMA_FACTOR = 1e4;
    private static final int EPOCH_LENGTH = 500;

    private final Tuning usual;
    private final double tolerance;
    private Tuning tuning;
    private double[] multipliers = {};
    private int epochsLeft;
    private double earliestRound;

    FeasibilityPhase(Tuning usual, double tolerance) {
        this.usual = usual;
        this.tolerance = tolerance;
        tuning = usual;
    }

    void startIfDue(int rounds, double gap, double regret, double[] present) {
        if (usual.epochLength(rounds) > SLOW_EPOCH
                && rounds >= earliestRound
                && gap < NEAR_GAP * tolerance
                && regret < NEAR_REGRET * tolerance) {
            epochsLeft = MOST_EPOCHS;
            multipliers = present;
            tuning = usual.withLargerSigma(SIGMA_FACTOR, EPOCH_LENGTH);
        }
    }

    boolean running() {
        return epochsLeft > 0;
    }

    Tuning tuning() {
        return tuning;
    }

    /** Rows that have been added since start at 0. */
    double[] multipliers(int rows) {
        return Arrays.copyOf(multipliers, rows);
    }

    void restartAt(double[] reached) {
        multipliers = reached;
    }

    void judge(int rounds, double regret) {
        epochsLeft = regret > MOST_REGRET * tolerance ? 0 : epochsLeft - 1;
        earliestRound = PAUSE * rounds;
    }

    void end() {
        epochsLeft = 0;
    }
}
