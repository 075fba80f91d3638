package io.tacit.agents;

/** What can be heard of one agent: its last broadcast {@code λ̃}, and the news in it. */
final class Voice {
    private final double[] last;
    // Even and odd rounds have their own slots, so one round can be heard while the next is spoken.
    private final double[][] change;
    private int evenRound = Integer.MIN_VALUE;
    private int oddRound = Integer.MIN_VALUE;

    /** Everyone already knows {@code known}. */
    Voice(double[] known) {
        last = known.clone();
        change = new double[2][known.length];
    }

    double[] last() {
        return last;
    }

    void say(int round, double[] multipliers) {
        double[] news = change[round & 1];
        for (int row = 0; row < last.length; row++) {
            news[row] = multipliers[row] - last[row];
            last[row] = multipliers[row];
        }
        if ((round & 1) == 0) {
            evenRound = round;
        } else {
            oddRound = round;
        }
    }

    boolean spokeIn(int round) {
        return evenRound == round || oddRound == round;
    }

    double[] changeIn(int round) {
        return change[round & 1];
    }
}
