package io.tacit.powerflow;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * A network's flows when each branch loses {@code r · f²}, half at each end, and their derivatives. The losses are drawn
 * through the branches too, so each answer is a fixed point. As in {@link Network}, the reference buses take up the rest.
 */
public final class LossyFlow {
    /** Each step shrinks the error by about a marginal loss factor, so a real grid needs about ten. */
    private static final int MOST_STEPS = 400;

    /** Of the largest entry. */
    private static final double FLOW_ACCURACY = 1e-11;

    private static final double FACTOR_ACCURACY = 1e-8;
    private static final double CURVATURE_ACCURACY = 2e-2;

    private final Network network;
    private final double[] flowsMw;

    /** By branch: what each end draws for one more MW of flow. */
    private final double[] halfSlopes;

    /** For each bus's output less its demand, in MW. */
    public LossyFlow(Network network, double[] injectionsMw) {
        this.network = network;
        flowsMw = fixedPoint(network.flows(injectionsMw), FLOW_ACCURACY, flows -> {
            double[] left = injectionsMw.clone();
            for (int b = 0; b < flows.length; b++) {
                network.drawAtBothEnds(b, network.lossMw(b, flows[b]) / 2, left);
            }
            return network.flows(left);
        });
        halfSlopes = new double[flowsMw.length];
        Arrays.setAll(halfSlopes, b -> network.resistance(b) * flowsMw[b]);
    }

    /** By branch; NaN when the losses would grow faster than the flows that feed them. */
    public double[] flowsMw() {
        return flowsMw;
    }

    /** By island. */
    public double[] lossMw() {
        double[] losses = new double[network.islands()];
        for (int b = 0; b < flowsMw.length; b++) {
            if (network.inService(b)) {
                losses[network.islandOfBranch(b)] += network.lossMw(b, flowsMw[b]);
            }
        }
        return losses;
    }

    /** By bus: how much the losses rise with one MW sent from there to the reference. */
    public double[] lossFactors() {
        double[] slopes = new double[halfSlopes.length];
        Arrays.setAll(slopes, b -> 2 * halfSlopes[b]);
        return shiftFactors(slopes);
    }

    /** By bus: how much the sum of the flows, under these weights by branch, rises with the same. */
    public double[] shiftFactors(double[] weights) {
        return shiftFactors(weights, FACTOR_ACCURACY);
    }

    private double[] shiftFactors(double[] weights, double accuracy) {
        double[] net = new double[weights.length];
        return fixedPoint(network.shiftFactors(weights), accuracy, factors -> {
            for (int b = 0; b < net.length; b++) {
                net[b] = weights[b] - halfSlopes[b] * network.sumAtBothEnds(b, factors);
            }
            return network.shiftFactors(net);
        });
    }

    /** By branch, to first order, for a change by bus. */
    public double[] flowChanges(double[] changesMw) {
        return flowChanges(changesMw, FACTOR_ACCURACY);
    }

    private double[] flowChanges(double[] changesMw, double accuracy) {
        return fixedPoint(network.flowChanges(changesMw.clone()), accuracy, flows -> {
            double[] left = changesMw.clone();
            for (int b = 0; b < flows.length; b++) {
                network.drawAtBothEnds(b, halfSlopes[b] * flows[b], left);
            }
            return network.flowChanges(left);
        });
    }

    /**
     * {@code H · change} by bus, to about a percent, where {@code changeᵀ · H · change} is the worth of the losses that
     * a change adds beyond the first order.
     *
     * @param prices by bus. A branch counts by the mean of its ends', or by {@code leastPrice} if that is more
     */
    public double[] curvature(double[] changesMw, double[] prices, double leastPrice) {
        double[] weights = flowChanges(changesMw, CURVATURE_ACCURACY);
        for (int b = 0; b < weights.length; b++) {
            weights[b] *= network.resistance(b) * Math.max(network.sumAtBothEnds(b, prices) / 2, leastPrice);
        }
        return shiftFactors(weights, CURVATURE_ACCURACY);
    }

    /** All NaN if the steps do not settle. */
    private static double[] fixedPoint(double[] start, double accuracy, UnaryOperator<double[]> step) {
        double[] now = start;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] next = step.apply(now);
            double largest = 0;
            double change = 0;
            for (int i = 0; i < next.length; i++) {
                largest = Math.max(largest, Math.abs(next[i]));
                change = Math.max(change, Math.abs(next[i] - now[i]));
            }
            now = next;
            if (!Double.isFinite(largest)) {
                break;
            }
            // Rounding in a stiff network can keep the last digits moving.
            if (change <= (steps < MOST_STEPS / 10 ? accuracy : Math.max(accuracy, 1e-7)) * largest) {
                return now;
            }
        }
        Arrays.fill(now, Double.NaN);
        return now;
    }
}
