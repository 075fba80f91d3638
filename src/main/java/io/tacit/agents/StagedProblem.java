package io.tacit.agents;

import io.tacit.Internal;

/**
 * A local problem whose quantities come in stages of equal size, as the intervals of a window do. Most constraints weigh
 * one stage only, so nothing need be dense across them. With more than one stage, {@link #respond} leaves its
 * {@code sensitivity} alone.
 */
@Internal
public interface StagedProblem extends PriceTaker {
    /** Writes {@code ∇q ∇qᵀ} within each stage, by stage and then pair of quantities. */
    void gram(double[] x, double[] into);

    /** Of the last response, which is {@code x}. */
    Sensitivity sensitivity(double[] x);
}
