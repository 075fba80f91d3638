package io.tacit.dispatch.model;

import io.tacit.grid.LossCoefficients;

/**
 * An interval's true flows and losses at some injections, and their derivatives there. Arrays are by {@linkplain
 * Interval#sites site} unless they say otherwise, and nobody changes them.
 */
public abstract sealed class LossPoint permits BranchLosses, KronLosses {
    public final Interval interval;

    /** Output less demand. */
    public final double[] injectionsMw;

    LossPoint(Interval interval, double[] injectionsMw) {
        this.interval = interval;
        this.injectionsMw = injectionsMw;
    }

    public static LossPoint at(Interval interval, double[] injectionsMw) {
        LossCoefficients coefficients = interval.lossCoefficients();
        return coefficients == null
                ? new BranchLosses(interval, injectionsMw)
                : new KronLosses(interval, injectionsMw, coefficients);
    }

    /** By island; NaN when the network cannot carry these injections at all. */
    public abstract double[] lossMw();

    /** How much of one more MW injected is left for the island's reference bus. */
    public abstract double[] deliveryFactors();

    /** How much {@code Σ factors[i] · flow(branches[i])} rises with one more MW injected. */
    public abstract double[] shiftFactors(int[] branches, double[] factors);

    /** By branch, to first order; exact at its own injections. */
    public abstract double[] flowsAt(double[] otherMw);

    /**
     * {@code H · change}, where {@code changeᵀ · H · change} is the worth of the losses that a change adds beyond the first
     * order.
     *
     * @param prices by bus; they count as at least {@code leastPrice}
     */
    public abstract double[] curvature(double[] changeMw, double[] prices, double leastPrice);

    /** By island: output less demand and losses, to first order; exact at its own injections. */
    public double[] surplusAt(double[] otherMw) {
        double[] delivery = deliveryFactors();
        double[] surplus = lossMw().clone();
        for (int island = 0; island < surplus.length; island++) {
            surplus[island] = -surplus[island];
        }
        for (int site = 0; site < otherMw.length; site++) {
            if (interval.islandOf(site) >= 0) {
                surplus[interval.islandOf(site)] +=
                        injectionsMw[site] + delivery[site] * (otherMw[site] - injectionsMw[site]);
            }
        }
        return surplus;
    }

    /** The sum of the units' outputs here, under these weights. */
    public double weighOutputs(double[] weights) {
        double sum = 0;
        for (int site = 0; site < weights.length; site++) {
            sum += weights[site]
                    * (injectionsMw[site] + (site < interval.demandMw.length ? interval.demandMw[site] : 0));
        }
        return sum;
    }
}
