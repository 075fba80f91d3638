package io.tacit.agents;

/** A factorised positive definite matrix, from which unknowns can be struck out. */
interface Factor {
    /** Solves for the unknowns that remain; the others come back as 0. */
    double[] solve(double[] right);

    /** Removes an unknown and its equation. */
    void strike(int unknown);
}
