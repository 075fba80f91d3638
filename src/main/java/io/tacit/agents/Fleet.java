package io.tacit.agents;

import java.util.BitSet;
import java.util.List;

/**
 * The agents as their coordinator reaches them, in this process or in others. Each call is one message to every agent
 * and one back. What concerns costs comes back only as totals.
 *
 * <p>Arrays are indexed by quantity and then by agent unless they say otherwise, and nobody changes one that has been
 * sent.
 */
@SuppressWarnings("ArrayRecordComponent") // messages are passed on, never compared
public interface Fleet {
    Introduction introduce();

    /** Restarts every agent from its current point, runs the rounds, and moves each to its average over them. */
    EpochReport runEpoch(EpochOrder order);

    /** Asks what each agent would do at some prices; none of them moves. */
    Responses respond(Probe probe);

    /** Moves each agent to its response. */
    Adopted adopt(Adoption adoption);

    /**
     * Where the agents start.
     *
     * @param gram the mean products of the quantities' slopes, by pair of quantities and then agent
     * @param range the sum of the ranges of those agents that have a typical cost
     * @param rangeTimesCost the same sum, weighted by that cost
     * @param priced how many they are
     */
    record Introduction(double[][] quantities, double[][] gram, Total range, Total rangeTimesCost, int priced) {}

    /**
     * A scaled coupled constraint, and the range of its multiplier.
     *
     * @param serial the same for as long as the row is kept, so that it need be sent only once
     */
    record ScaledRow(int serial, double[][] weights, double floor, double ceiling) {}

    /**
     * The terms of an epoch. Its three arrays are by row.
     *
     * @param multipliers where every agent starts, so none needs to broadcast them
     * @param meanResiduals each row's excess over its bound, divided by the number of agents
     * @param ray a direction of multipliers along which to look for a proof of infeasibility
     * @param threshold in the first round; negative to broadcast in every round
     * @param decay the threshold's factor from round to round
     */
    record EpochOrder(
            List<ScaledRow> rows,
            double[] multipliers,
            double[] meanResiduals,
            double[] ray,
            double sigma,
            double beta,
            double threshold,
            double decay,
            int rounds) {}

    /**
     * The agents' averages over an epoch.
     *
     * @param multipliers by agent and then row
     * @param movement by agent: how far its point moved, squared and weighted by {@code ‖∇ψ‖²}
     * @param spoke by agent: the rounds of this epoch in which it broadcast
     * @param trace by agent: evenly spaced samples of the price of its first quantity; empty for most agents
     * @param appraisal of the new point, at the order's multipliers
     */
    record EpochReport(
            double[][] quantities,
            double[][] multipliers,
            double[] movement,
            BitSet[] spoke,
            double[][] trace,
            Appraisal appraisal) {}

    /**
     * Sums over the agents.
     *
     * @param cost of their current points
     * @param least of {@code f + prices · q}, which gives a lower bound on the optimum
     * @param leastAlongRay of the ray's {@code prices · q} alone, which can prove infeasibility
     */
    record Appraisal(Total cost, Total least, Total leastAlongRay) {
        public static final Appraisal ZERO = new Appraisal(Total.ZERO, Total.ZERO, Total.ZERO);

        public Appraisal plus(Appraisal other) {
            return new Appraisal(
                    cost.plus(other.cost), least.plus(other.least), leastAlongRay.plus(other.leastAlongRay));
        }
    }

    /**
     * Asks for the responses at {@code prices + step · direction}, for each of some rising steps.
     *
     * @param window the change of price that takes an agent of linear cost across its range; it sets how firmly each is
     *     held to its current point
     */
    record Probe(double[][] prices, double[][] direction, double[] steps, double window) {}

    /**
     * Both arrays are by step first.
     *
     * @param sensitivities {@code −∂q/∂prices}, by step, pair of quantities and agent
     */
    record Responses(double[][][] quantities, double[][][] sensitivities) {}

    /** Each agent moves to its response under {@code window}, and responds from there under {@code nextWindow}. */
    record Adoption(double[][] prices, double[][] rayPrices, double window, double nextWindow) {}

    record Adopted(Appraisal appraisal, Responses next) {}
}
