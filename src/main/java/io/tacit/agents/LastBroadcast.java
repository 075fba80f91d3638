package io.tacit.agents;

import java.util.Arrays;

/** What can be heard of one agent: its last broadcast {@code λ̃}, and the news in it. */
final class LastBroadcast {
    /**
     * Who spoke when, for all agents side by side, so that finding a neighbour silent touches none of its memory. Even
     * and odd rounds have their own slots, here and in each sent, so one round can be heard while the next is spoken.
     */
    static final class SendTimes {
        private final int[] lastRound;

        SendTimes(int agents) {
            lastRound = new int[2 * agents];
            Arrays.fill(lastRound, Integer.MIN_VALUE);
        }

        boolean spoke(int agent, int round) {
            return lastRound[2 * agent + (round & 1)] == round;
        }
    }

    final SendTimes times;
    final int agent;
    private final double[] last;
    private final double[] evenChange;
    private final double[] oddChange;

    /** Everyone already knows {@code known}. */
    LastBroadcast(SendTimes times, int agent, double[] known) {
        this.times = times;
        this.agent = agent;
        last = known.clone();
        evenChange = new double[known.length];
        oddChange = new double[known.length];
    }

    double[] last() {
        return last;
    }

    void say(int round, double[] multipliers) {
        double[] news = changeIn(round);
        for (int row = 0; row < last.length; row++) {
            news[row] = multipliers[row] - last[row];
            last[row] = multipliers[row];
        }
        times.lastRound[2 * agent + (round & 1)] = round;
    }

    double[] changeIn(int round) {
        return (round & 1) == 0 ? evenChange : oddChange;
    }
}
