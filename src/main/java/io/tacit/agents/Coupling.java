package io.tacit.agents;

import io.tacit.Internal;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All the coupled constraints, of which the agents carry only those that matter.
 *
 * @param <C> equal when they stand for the same constraint
 */
public interface Coupling<C extends Constraint> {
    /** The constraints to start with, every equality among them, in a fixed order and each with its first multiplier. */
    Map<C, Double> start(double typicalCost);

    /** Whether the start is the answer to a similar problem, so that little movement is to be expected. */
    default boolean warm() {
        return false;
    }

    /** Up to {@code most} of the constraints that the quantities exceed, the worst first, leaving out those {@code held}. */
    List<C> violated(double[][] quantities, Set<C> held, int most);

    /**
     * A priced constraint may stand for the sum of many, which is exact while all or none of them are exceeded. For each
     * that is not exact at these quantities, this gives parts that add up to it, to be held in its place.
     */
    default Map<C, List<C>> splits(double[][] quantities, List<C> held) {
        return Map.of();
    }

    /** Whether the answer is not whole without the agents' {@link PriceTaker#plan}s. */
    @Internal
    default boolean needsPlans() {
        return false;
    }
}
