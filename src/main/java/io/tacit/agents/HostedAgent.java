package io.tacit.agents;

/** An agent from epoch to epoch: its private problem, its current point, and the steps that it picks for itself. */
final class HostedAgent {
    /** Theorem 1's {@code ακ}, in scaled variables; it must stay under 1/3. */
    static final double STEP_SHARE = 0.25;

    final PriceTaker local;
    private final int quantityCount;
    private double[] x;
    private double squaredSlope;

    final double[] response;
    final double[] responseQuantities;
    final double[] sensitivity;

    HostedAgent(PriceTaker local, int quantityCount) {
        this.local = local;
        this.quantityCount = quantityCount;
        x = local.start();
        response = new double[x.length];
        responseQuantities = new double[quantityCount];
        sensitivity = new double[quantityCount * quantityCount];
    }

    double[] quantities() {
        double[] q = new double[quantityCount];
        local.quantities(x, q);
        return q;
    }

    /** {@code ∇q ∇qᵀ} at the current point, row by row. */
    double[] gram() {
        double[][] slopes = new double[quantityCount][x.length];
        double[] gram = new double[quantityCount * quantityCount];
        for (int k = 0; k < quantityCount; k++) {
            local.slopes(x, k, slopes[k]);
            for (int l = 0; l <= k; l++) {
                gram[k * quantityCount + l] = Vectors.dot(slopes[k], slopes[l]);
                gram[l * quantityCount + k] = gram[k * quantityCount + l];
            }
        }
        return gram;
    }

    /** Starts an epoch with {@code s = ψ − mean ψ}, which sums to 0 and is the tracker's value at the optimum. */
    Agent startEpoch(Fleet.EpochOrder order, double[][] weights, Agent.Cone cone, LastBroadcast sent) {
        double[] q = quantities();
        double[] gram = gram();
        double[] tracker = Vectors.scaled(-1, order.meanResiduals());
        squaredSlope = 0;
        for (int k = 0; k < quantityCount; k++) {
            Vectors.add(tracker, q[k], weights[k]);
            for (int l = 0; l < quantityCount; l++) {
                squaredSlope += gram[k * quantityCount + l] * Vectors.dot(weights[k], weights[l]);
            }
        }
        squaredSlope = Math.max(squaredSlope, 0);
        double stiffness = order.sigma() * squaredSlope / (STEP_SHARE * STEP_SHARE)
                + local.curvature(pricesAt(weights, order.multipliers())) / STEP_SHARE;
        Agent.Steps steps =
                new Agent.Steps(1 / (stiffness > 0 ? stiffness : order.sigma()), order.sigma(), order.beta());
        return new Agent(local, weights, cone, steps, x, order.multipliers(), tracker, sent);
    }

    /** Moves to the epoch's average, and returns the weighted square of that move. */
    double endEpoch(Agent agent, int rounds) {
        double[] average = Vectors.scaled(1.0 / rounds, agent.sumOfX);
        local.project(average);
        double movement = squaredSlope * Vectors.squaredDistance(average, x);
        x = average;
        return movement;
    }

    /** Fills {@link #response}, {@link #responseQuantities} and {@link #sensitivity}. */
    void respond(double[] prices, double window) {
        double range = local.range();
        local.respond(prices, x, range > 0 ? window / range : window, response, sensitivity);
        local.quantities(response, responseQuantities);
    }

    void adoptResponse() {
        System.arraycopy(response, 0, x, 0, x.length);
    }

    Fleet.Appraisal appraise(Fleet.Appraisal others, double[] prices, double[] rayPrices) {
        return new Fleet.Appraisal(
                others.cost().plus(local.cost(x)),
                others.least().plus(local.least(1, prices)),
                others.leastAlongRay().plus(local.least(0, rayPrices)));
    }

    static double[] pricesAt(double[][] weights, double[] multipliers) {
        double[] prices = new double[weights.length];
        for (int k = 0; k < prices.length; k++) {
            prices[k] = Vectors.dot(weights[k], multipliers);
        }
        return prices;
    }
}
