package io.tacit.agents;

import java.util.BitSet;

/** An agent from epoch to epoch: its private problem, its current point, and the steps that it picks for itself. */
final class HostedAgent {
    /** Theorem 1's {@code ακ}, in scaled variables; it must stay under 1/3. */
    static final double STEP_SHARE = 0.25;

    /**
     * A trial step that moves an agent by less than a share of its range leaves it where it is. That share is far below what
     * the swing alone would move it, or an agent between its limits would sleep once its price had all but settled.
     */
    private static final double MOST_UNMOVED = 1e-9;

    private static final double LEAST_UNMOVED = 1e-13;
    private static final double SHARE_OF_SWING = 1e-3;

    final PriceTaker local;
    private final int quantityCount;
    private final int stages;
    private double[] x;
    private double squaredSlope;

    /** At the current point. */
    final double[] quantities;

    double cost;
    final double[] response;
    final double[] responseQuantities;
    final double[] sensitivity;

    HostedAgent(PriceTaker local, int quantityCount, int stages) {
        this.local = local;
        this.quantityCount = quantityCount;
        this.stages = stages;
        quantities = new double[quantityCount];
        x = local.start();
        moved();
        response = new double[x.length];
        responseQuantities = new double[quantityCount];
        sensitivity = new double[stages == 1 ? quantityCount * quantityCount : 0];
    }

    private void moved() {
        local.quantities(x, quantities);
        cost = local.cost(x);
    }

    double[] plan() {
        return local.plan(x);
    }

    /** {@code ∇q ∇qᵀ} at the current point, by stage and then row by row. */
    double[] gram() {
        double[] gram = new double[quantityCount * quantityCount / stages];
        if (local instanceof StagedProblem staged) {
            staged.gram(x, gram);
            return gram;
        }
        double[][] slopes = new double[quantityCount][x.length];
        for (int k = 0; k < quantityCount; k++) {
            local.slopes(x, k, slopes[k]);
            for (int l = 0; l <= k; l++) {
                gram[k * quantityCount + l] = Vectors.dot(slopes[k], slopes[l]);
                gram[l * quantityCount + k] = gram[k * quantityCount + l];
            }
        }
        return gram;
    }

    /**
     * Whether its point stays the best with the prices moved by their swings. The prices at which a point is best form a
     * convex set, so it tries the corners of a diamond around that box. Stages move together, which is exact unless its
     * own limits link them.
     */
    boolean settled(double[] prices, double[] swings) {
        int perStage = quantityCount / stages;
        BitSet swinging = new BitSet();
        double largest = 0;
        double widest = 0;
        for (int k = 0; k < quantityCount; k++) {
            widest = Math.max(widest, swings[k]);
            if (swings[k] > 0) {
                swinging.set(k % perStage);
            }
            largest = Math.max(largest, Math.abs(prices[k]) + swings[k]);
        }
        double step = local.range() / (largest > 0 ? largest : 1);
        double unmoved = Math.max(
                Math.min(MOST_UNMOVED * local.range(), SHARE_OF_SWING * step * widest), LEAST_UNMOVED * local.range());
        for (int kind = swinging.nextSetBit(0); kind >= 0; kind = swinging.nextSetBit(kind + 1)) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] corner = prices.clone();
                for (int k = kind; k < quantityCount; k += perStage) {
                    corner[k] += sign * swinging.cardinality() * swings[k];
                }
                if (!staysAt(corner, step, unmoved)) {
                    return false;
                }
            }
        }
        return !swinging.isEmpty() || staysAt(prices, step, unmoved);
    }

    private boolean staysAt(double[] prices, double step, double unmoved) {
        double[] trial = new double[x.length];
        local.gradient(x, prices, trial);
        for (int v = 0; v < x.length; v++) {
            trial[v] = x[v] - step * trial[v];
        }
        local.project(trial);
        return Math.sqrt(Vectors.squaredDistance(trial, x)) <= unmoved;
    }

    /** What it would gain by doing its best at these prices. */
    double regret(double[] prices) {
        return cost + Vectors.dot(prices, quantities) - local.least(1, prices);
    }

    /** Starts an epoch with {@code s = ψ − mean ψ}, which sums to 0 and is the tracker's value at the optimum. */
    Agent startEpoch(Fleet.EpochOrder order, AgentWeights weights, Agent.Cone cone, LastBroadcast sent) {
        double[] tracker = Vectors.scaled(-1, order.meanResiduals());
        weights.addTimes(1, quantities, tracker);

        squaredSlope = weights.squaredSlope(gram());
        double[] prices = new double[quantityCount];
        weights.prices(order.multipliers(), prices);
        double stiffness =
                order.sigma() * squaredSlope / (STEP_SHARE * STEP_SHARE) + local.curvature(prices) / STEP_SHARE;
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
        moved();
        return movement;
    }

    /** Fills {@link #response}, {@link #responseQuantities} and, for one stage, {@link #sensitivity}. */
    void respond(double[] prices, double window) {
        double range = local.range();
        local.respond(prices, x, range > 0 ? window / range : window, response, sensitivity);
        local.quantities(response, responseQuantities);
    }

    /** Of the last response, over several stages. */
    Sensitivity stagedSensitivity() {
        return ((StagedProblem) local).sensitivity(response);
    }

    void adoptResponse() {
        System.arraycopy(response, 0, x, 0, x.length);
        moved();
    }

    Fleet.Appraisal appraise(Fleet.Appraisal others, double[] prices, double[] rayPrices) {
        return new Fleet.Appraisal(
                others.cost().plus(cost),
                others.least().plus(local.least(1, prices)),
                others.leastAlongRay().plus(leastAlong(rayPrices)));
    }

    double leastAlong(double[] rayPrices) {
        return Vectors.dot(rayPrices, rayPrices) == 0 ? 0 : local.least(0, rayPrices);
    }
}
