package io.tacit.dispatch.model;

import io.tacit.powerflow.LossyFlow;
import java.util.Arrays;

/** Losses in the branches' resistances. Its sites are the buses. */
final class BranchLosses extends LossPoint {
    private final LossyFlow flow;
    private final double[] lossMw;
    private final double[] deliveryFactors;

    /** The last weights by branch and their shift factors, since a row's weights and its bound both need them. */
    private double[] lastWeights = {};

    private double[] lastFactors = {};

    BranchLosses(Interval interval, double[] injectionsMw) {
        super(interval, injectionsMw);
        flow = new LossyFlow(interval.network, injectionsMw);
        lossMw = flow.lossMw();
        deliveryFactors = flow.lossFactors();
        Arrays.setAll(deliveryFactors, bus -> 1 - deliveryFactors[bus]);
    }

    @Override
    public double[] lossMw() {
        return lossMw;
    }

    @Override
    public double[] deliveryFactors() {
        return deliveryFactors;
    }

    @Override
    public double[] shiftFactors(int[] branches, double[] factors) {
        double[] weights = new double[flow.flowsMw().length];
        for (int i = 0; i < branches.length; i++) {
            weights[branches[i]] += factors[i];
        }
        if (lastFactors.length == 0 || !Arrays.equals(weights, lastWeights)) {
            lastWeights = weights;
            lastFactors = flow.shiftFactors(weights);
        }
        return lastFactors;
    }

    @Override
    public double[] flowsAt(double[] otherMw) {
        if (Arrays.equals(otherMw, injectionsMw)) {
            return flow.flowsMw();
        }
        double[] change = new double[otherMw.length];
        Arrays.setAll(change, bus -> otherMw[bus] - injectionsMw[bus]);
        double[] flows = flow.flowChanges(change);
        Arrays.setAll(flows, branch -> flows[branch] + flow.flowsMw()[branch]);
        return flows;
    }

    @Override
    public double[] curvature(double[] changeMw, double[] prices, double leastPrice) {
        return flow.curvature(changeMw, prices, leastPrice);
    }
}
