package io.tacit.agents;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The paper's Algorithm 1: constant steps, a given sequence of thresholds, and running averages.
 *
 * <pre>{@code
 * Graph ring = Graph.ring(problems.size());
 * var run = new PublishedAlgorithm(problems, 1, 1, ring, StepSizes.byTheorem(kappa, ring), k -> 10 * Math.exp(-0.01 * (k + 1)));
 * for (int k = 0; k < 4000; k++) {
 *     run.round();
 * }
 * double[] first = run.x(0);
 * }</pre>
 */
public final class PublishedAlgorithm {
    /** In place of thresholds: every agent broadcasts in every round. */
    public static final IntToDoubleFunction PERIODIC = round -> -1;

    public record StepSizes(double alpha, double beta) {
        /**
         * Steps that Theorem 1 covers: {@code α = 1/(4κ) < 1/(3κ)} and {@code β ≤ (1 − 3ακ) / (α λmax(L))}.
         *
         * @param kappa the Lipschitz constant of {@code (w, −ψ)}
         */
        public static StepSizes byTheorem(double kappa, Graph graph) {
            double alpha = 1 / (4 * kappa);
            return new StepSizes(alpha, (1 - 3 * alpha * kappa) / (alpha * graph.eigenvalueBound()));
        }
    }

    private final Agent[] agents;
    private final IntToDoubleFunction thresholds;
    private int rounds;
    private long broadcasts;

    /**
     * Starts every variable at 0. Each problem's quantities are its {@code ψ}: the inequality rows, then the equalities.
     *
     * @param thresholds {@code ε_k} for the broadcast that follows step {@code k = 1, 2, …}
     */
    public PublishedAlgorithm(
            List<? extends LocalProblem> problems,
            int inequalities,
            int equalities,
            Graph graph,
            StepSizes steps,
            IntToDoubleFunction thresholds) {
        graph.requireConnected();
        this.thresholds = thresholds;
        int rows = inequalities + equalities;
        AgentWeights identity = AgentWeights.identity(rows);
        Agent.Cone cone = new Agent.Cone(new double[rows], new double[rows]);
        for (int row = 0; row < rows; row++) {

            cone.floor[row] = row < inequalities ? 0 : Double.NEGATIVE_INFINITY;
            cone.ceiling[row] = Double.POSITIVE_INFINITY;
        }
        Agent.Steps constant = new Agent.Steps(steps.alpha(), steps.alpha(), steps.beta());
        double[] zero = new double[rows];
        LastBroadcast.SendTimes times = new LastBroadcast.SendTimes(problems.size());
        agents = new Agent[problems.size()];
        for (int i = 0; i < agents.length; i++) {
            LocalProblem local = problems.get(i);
            agents[i] = new Agent(
                    local,
                    identity,
                    cone,
                    constant,
                    new double[local.variables()],
                    zero,
                    zero,
                    new LastBroadcast(times, i, zero));
        }
        for (int i = 0; i < agents.length; i++) {
            LastBroadcast[] heard = Arrays.stream(graph.neighboursOf(i))
                    .mapToObj(j -> agents[j].sent)
                    .toArray(LastBroadcast[]::new);
            agents[i].connect(heard, graph.weightsOf(i));
        }
        // The paper has every agent broadcast its starting multipliers.
        broadcasts = agents.length;
    }

    public void round() {
        double threshold = thresholds.applyAsDouble(++rounds);
        for (Agent agent : agents) {
            if (agent.speak(rounds, threshold)) {
                broadcasts++;
            }
        }
        for (Agent agent : agents) {
            agent.listen();
        }
    }

    public long broadcasts() {
        return broadcasts;
    }

    public double[] x(int agent) {
        return agents[agent].x.clone();
    }

    public double[] multipliers(int agent) {
        return agents[agent].lambda.clone();
    }

    /** Over all rounds so far; Theorem 2 gives the averages a rate of {@code O(1/k)}. */
    public double[] averageX(int agent) {
        return Vectors.scaled(1.0 / rounds, agents[agent].sumOfX);
    }

    public double[] averageMultipliers(int agent) {
        return Vectors.scaled(1.0 / rounds, agents[agent].sumOfLambda);
    }

    Agent agent(int index) {
        return agents[index];
    }
}
