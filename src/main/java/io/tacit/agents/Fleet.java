package io.tacit.agents;

import io.tacit.Internal;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The agents as their coordinator reaches them, in this process or in others. A call is at most one message to each
 * agent and one back. What concerns costs comes back only as totals.
 *
 * <p>Arrays are indexed by quantity and then by agent unless they say otherwise, and nobody changes one that has been
 * sent.
 */
@SuppressWarnings("ArrayRecordComponent") // messages are passed on, never compared
public interface Fleet {
    Introduction introduce();

    /**
     * Tells some agents their prices. They say what they would gain by moving, and whether they will sleep. By default
     * every agent is asked, through an adoption that holds it where it is, and none sleeps.
     */
    default Census announce(Announcement announcement) {
        double[][] prices = announcement.prices();
        double[][] ray = announcement.rayPrices().length > 0
                ? announcement.rayPrices()
                : new double[prices.length][prices[0].length];
        double holdingWindow = 1e100;
        Adopted held = adopt(new Adoption(prices, ray, holdingWindow, holdingWindow));
        Total regret = held.appraisal().cost().plus(-held.appraisal().least().value());
        for (int k = 0; k < prices.length; k++) {
            regret = regret.plus(Vectors.dot(prices[k], held.next().quantities()[0][k]));
        }
        return new Census(
                new BitSet(), held.appraisal().cost(), regret, held.appraisal().leastAlongRay());
    }

    /** Restarts the agents that are awake from their points, runs the rounds, and moves each to its average. */
    EpochReport runEpoch(EpochOrder order);

    /** Asks what each agent would do at some prices; none of them moves. */
    Responses respond(Probe probe);

    /** Moves each agent to its response. */
    Adopted adopt(Adoption adoption);

    /** By agent: the {@link PriceTaker#plan} of its current point. */
    default double[][] plans() {
        return new double[0][];
    }

    /**
     * Where the agents start.
     *
     * @param gram the mean products of the quantities' slopes, by stage and pair of its quantities, and then agent
     * @param range the sum of the ranges of those agents that have a typical cost
     * @param rangeTimesCost the same sum, weighted by that cost
     * @param priced how many they are
     */
    record Introduction(double[][] quantities, double[][] gram, Total range, Total rangeTimesCost, int priced) {
        /** Those of a {@link StagedProblem}, which show in the size of the gram. */
        @Internal
        public int stages() {
            return quantities.length * quantities.length / gram.length;
        }
    }

    /**
     * The prices of the next epoch.
     *
     * @param asked the agents that are told; the others are known to sleep on
     * @param swings how far each price may yet move; empty if nobody may sleep
     * @param rayPrices prices along which to look for a proof of infeasibility; empty for none
     */
    record Announcement(BitSet asked, double[][] prices, double[][] swings, double[][] rayPrices) {}

    /**
     * The answers to an announcement.
     *
     * @param asleep those of the agents asked that will sleep
     * @param cost of all the agents' points
     * @param regret what they would gain by doing their best at the prices; a sleeper's is 0
     * @param leastAlongRay the sum of the least {@code rayPrices · q}
     */
    record Census(BitSet asleep, Total cost, Total regret, Total leastAlongRay) {}

    /** The agents that take part in an epoch, and a graph on all agents that joins only those. */
    record Awake(BitSet agents, Graph graph) {}

    /**
     * A scaled coupled constraint, and the range of its multiplier.
     *
     * @param serial the same for as long as the row is kept, so that it need be sent only once
     * @param firstQuantity where its weights start
     */
    record ScaledRow(int serial, double[][] weights, double floor, double ceiling, int firstQuantity) {
        public ScaledRow(int serial, double[][] weights, double floor, double ceiling) {
            this(serial, weights, floor, ceiling, 0);
        }
    }

    /**
     * The terms of an epoch. Its three arrays are by row.
     *
     * @param multipliers where every agent starts, so none needs to broadcast them
     * @param meanResiduals each row's excess over its bound, divided by the number of agents that are awake
     * @param ray all 0: it is an {@link Announcement} that asks about a ray
     * @param threshold in the first round; negative to broadcast in every round
     * @param decay the threshold's factor from round to round
     * @param awake null for all agents, on the graph that they were given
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
            int rounds,
            @Nullable Awake awake) {
        public EpochOrder(
                List<ScaledRow> rows,
                double[] multipliers,
                double[] meanResiduals,
                double[] ray,
                double sigma,
                double beta,
                double threshold,
                double decay,
                int rounds) {
            this(rows, multipliers, meanResiduals, ray, sigma, beta, threshold, decay, rounds, null);
        }
    }

    /**
     * The agents' averages over an epoch.
     *
     * @param multipliers by agent and then row; empty for a sleeper
     * @param movement by agent: how far its point moved, squared and weighted by {@code ‖∇ψ‖²}
     * @param spoke by agent: the rounds of this epoch in which it broadcast
     * @param trace by agent: evenly spaced samples of the price of its first quantity; empty for most agents
     * @param appraisal always {@link Appraisal#ZERO}: the next {@link Census} appraises the new point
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
     * The first two arrays are by step first.
     *
     * @param sensitivities {@code −∂q/∂prices}, by step, pair of quantities and agent; with several stages there are no pairs
     * @param staged instead, by agent, at the last step only; empty for one stage
     */
    record Responses(
            double[][][] quantities,
            double[][][] sensitivities,
            @Internal Sensitivity[] staged) {
        public Responses(double[][][] quantities, double[][][] sensitivities) {
            this(quantities, sensitivities, new Sensitivity[0]);
        }
    }

    /** Each agent moves to its response under {@code window}, and responds from there under {@code nextWindow}. */
    record Adoption(double[][] prices, double[][] rayPrices, double window, double nextWindow) {}

    record Adopted(Appraisal appraisal, Responses next) {}
}
