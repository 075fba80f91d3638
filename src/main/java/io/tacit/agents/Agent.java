package io.tacit.agents;

import java.util.Arrays;

/**
 * One agent's state under constant steps, and the paper's round: {@link #speak} is equations (5a), (5b) and (4), and
 * {@link #listen} is (5c). It learns of others only through its neighbours' broadcasts.
 */
final class Agent {
    /** The paper has {@code tau = sigma = α}. */
    record Steps(double tau, double sigma, double beta) {}

    /** The box {@code Θ} that holds the multipliers: free for an equality, from 0 for an inequality. */
    static final class Cone {
        final double[] floor;
        final double[] ceiling;

        Cone(double[] floor, double[] ceiling) {
            this.floor = floor;
            this.ceiling = ceiling;
        }
    }

    private final LocalProblem local;
    private final AgentWeights weights;

    private final Cone cone;
    private final Steps steps;

    final double[] x;
    final double[] lambda;
    /** The paper's {@code s}, plus this agent's share of the constraints' right-hand side. */
    final double[] tracker;

    final LastBroadcast sent;
    final double[] sumOfX;
    final double[] sumOfLambda;
    /** {@code Aᵀλ}: what this agent takes its own quantities to cost. */
    final double[] prices;

    /** {@code β (L λ̃)ᵢ}. */
    private final double[] pull;

    private final double[] w;
    private final double[] wBefore;
    private final double[] q;
    private final double[] qBefore;
    private final double[] lead;
    private LastBroadcast[] neighbours = {};
    private int[] neighbourNumbers = {};
    private double[] linkWeights = {};
    private double degree;

    Agent(
            LocalProblem local,
            AgentWeights weights,
            Cone cone,
            Steps steps,
            double[] x,
            double[] lambda,
            double[] tracker,
            LastBroadcast sent) {
        this.local = local;
        this.weights = weights;
        this.cone = cone;
        this.steps = steps;
        this.x = x.clone();
        this.lambda = lambda.clone();
        this.tracker = tracker.clone();
        this.sent = sent;
        sumOfX = new double[x.length];
        sumOfLambda = new double[lambda.length];
        pull = new double[lambda.length];
        prices = new double[weights.quantities()];
        w = new double[x.length];
        q = new double[weights.quantities()];
        evaluate();
        wBefore = w.clone();
        qBefore = q.clone();
        lead = new double[q.length];
    }

    void connect(LastBroadcast[] broadcasts, double[] edgeWeights) {
        neighbours = broadcasts;
        neighbourNumbers = new int[broadcasts.length];
        Arrays.setAll(neighbourNumbers, link -> broadcasts[link].agent);
        linkWeights = edgeWeights;
        for (double weight : edgeWeights) {
            degree += weight;
        }
    }

    /** Steps, and broadcasts if the multipliers have moved by more than the threshold; a negative one always fires. */
    boolean speak(int round, double threshold) {
        evaluate();
        stepPrimal();
        stepDual();
        boolean news = threshold < 0 || Vectors.squaredDistance(lambda, sent.last()) > threshold * threshold;
        if (news) {
            sent.say(round, lambda);
        }
        return news;
    }

    /** {@code s ← s + β (L λ̃)ᵢ}, once every neighbour has had its turn in this round and before any has its next. */
    void listen() {
        Arrays.fill(pull, 0);
        double[] own = sent.last();
        for (int link = 0; link < neighbours.length; link++) {
            double[] theirs = neighbours[link].last();
            for (int row = 0; row < pull.length; row++) {
                pull[row] += steps.beta() * linkWeights[link] * (own[row] - theirs[row]);
            }
        }
        Vectors.add(tracker, 1, pull);
    }

    /**
     * The same from a round's news alone, so that silence costs no work. Its rounding adds up, which suits an epoch
     * but not an endless run.
     */
    void listenToNews(int round) {
        if (sent.times.spoke(sent.agent, round)) {
            Vectors.add(pull, steps.beta() * degree, sent.changeIn(round));
        }
        for (int link = 0; link < neighbours.length; link++) {
            if (sent.times.spoke(neighbourNumbers[link], round)) {
                Vectors.add(pull, -steps.beta() * linkWeights[link], neighbours[link].changeIn(round));
            }
        }
        Vectors.add(tracker, 1, pull);
    }

    /** {@code w = ∇f(x) + ∇ψ(x)ᵀ λ} and {@code q(x)}. */
    private void evaluate() {
        weights.prices(lambda, prices);
        local.gradient(x, prices, w);
        local.quantities(x, q);
    }

    /** {@code x ← project_Ω(x − τ (2 w − w_before))}. */
    private void stepPrimal() {
        for (int v = 0; v < x.length; v++) {
            x[v] -= steps.tau() * (2 * w[v] - wBefore[v]);
            wBefore[v] = w[v];
        }
        local.project(x);
        Vectors.add(sumOfX, 1, x);
    }

    /** {@code λ ← project_Θ(λ + σ (2 ψ − ψ_before − s − β (L λ̃)ᵢ))}. */
    private void stepDual() {
        for (int k = 0; k < q.length; k++) {
            lead[k] = 2 * q[k] - qBefore[k];
            qBefore[k] = q[k];
        }
        double sigma = steps.sigma();
        weights.addTimes(sigma, lead, lambda);
        double[] floor = cone.floor;
        double[] ceiling = cone.ceiling;
        for (int row = 0; row < lambda.length; row++) {
            double moved = lambda[row] - sigma * (tracker[row] + pull[row]);
            lambda[row] = Math.min(Math.max(moved, floor[row]), ceiling[row]);
            sumOfLambda[row] += lambda[row];
        }
    }
}
