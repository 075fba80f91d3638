package io.tacit.agents;

import java.util.BitSet;
import java.util.Comparator;

/**
 * The coordinator's record of who sleeps. An agent sleeps while it would stay where it is with its prices moved by
 * their swing, which is their last change or half the swing before, whichever is more.
 *
 * <p>A sleeper has thus vouched for a range of prices. While its prices and their swing stay inside that range its
 * answer is known, and it is not even asked.
 */
final class Sleep {
    private static final double FADING = 0.5;

    /** Of the typical price. A swing that has faded below this is 0, so that an agent can sleep on a tie. */
    private static final double LEAST_SWING = 1e-10;

    private final int agents;
    private final double priceScale;
    private final BitSet asleep = new BitSet();

    /** By quantity and then agent, as are the ranges vouched for. */
    private double[][] prices;

    private double[][] swings;
    private final double[][] centres;
    private final double[][] radii;

    Sleep(double[][] firstPrices, double priceScale, double firstSwing) {
        this.priceScale = priceScale;
        prices = firstPrices;
        agents = prices[0].length;
        swings = new double[prices.length][agents];
        centres = new double[prices.length][agents];
        radii = new double[prices.length][agents];
        for (int k = 0; k < prices.length; k++) {
            for (int i = 0; i < agents; i++) {
                swings[k][i] = prices[k][i] == 0 ? 0 : firstSwing / FADING;
            }
        }
    }

    /** Takes the next prices, and returns the agents that must be told them. */
    BitSet moveTo(double[][] next) {
        BitSet asked = awake();
        double[][] faded = new double[next.length][agents];
        for (int k = 0; k < next.length; k++) {
            for (int i = 0; i < agents; i++) {
                double swing = Math.max(Math.abs(next[k][i] - prices[k][i]), FADING * swings[k][i]);
                faded[k][i] = swing < LEAST_SWING * priceScale ? 0 : swing;
                if (Math.abs(next[k][i] - centres[k][i]) + faded[k][i] > radii[k][i] + LEAST_SWING * priceScale) {
                    asked.set(i);
                }
            }
        }
        prices = next;
        swings = faded;
        return asked;
    }

    double[][] prices() {
        return prices;
    }

    double[][] swings() {
        return swings;
    }

    /** Takes the answers of those that were asked. */
    void record(BitSet asked, BitSet sleeping) {
        asleep.andNot(asked);
        for (int i = sleeping.nextSetBit(0); i >= 0; i = sleeping.nextSetBit(i + 1)) {
            asleep.set(i);
            for (int k = 0; k < prices.length; k++) {
                centres[k][i] = prices[k][i];
                radii[k][i] = swings[k][i];
            }
        }
    }

    BitSet awake() {
        BitSet awake = new BitSet();
        awake.set(0, agents);
        awake.andNot(asleep);
        return awake;
    }

    /** For agents that are about to move. */
    void wake(BitSet woken) {
        asleep.andNot(woken);
    }

    /** Those that are awake, and if they are fewer than {@code least}, the sleepers that vouched for the least. */
    BitSet atLeast(int least) {
        BitSet awake = awake();
        if (awake.cardinality() < least) {
            double[] room = new double[agents];
            asleep.stream().forEach(i -> room[i] = room(i));
            asleep.stream()
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> room[i]))
                    .limit(least - awake.cardinality())
                    .forEach(awake::set);
        }
        return awake;
    }

    private double room(int agent) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < prices.length; k++) {
            if (radii[k][agent] > 0) {
                least = Math.min(least, radii[k][agent] - Math.abs(prices[k][agent] - centres[k][agent]));
            }
        }
        return least;
    }
}
