package io.tacit.agents;

/**
 * One agent's private part of the problem: a smooth convex cost {@code f} over a closed convex set {@code Ω}, and the
 * smooth convex quantities {@code q(x)} that the coupled constraints weigh. Its share of those constraints is
 * {@code ψ(x) = A q(x)}; in the paper's own form {@code A} is the identity. A quantity that appears in an equality must
 * be affine.
 *
 * <p>A round calls these methods, so they must not allocate.
 */
public interface LocalProblem {
    int variables();

    double cost(double[] x);

    /** Writes {@code q(x)}. */
    void quantities(double[] x, double[] into);

    /** Writes {@code ∇f(x) + ∇q(x)ᵀ prices}. */
    void gradient(double[] x, double[] prices, double[] into);

    /** Replaces {@code x} by the nearest point of {@code Ω}. */
    void project(double[] x);
}
