package io.tacit.agents;

import io.tacit.Internal;

/** A coupled constraint: the weighted sum of the agents' quantities equals a bound, or is at most that. */
public interface Constraint {
    boolean equality();

    /** Whether it may be dropped while it is slack, because {@link Coupling#violated} would find it again. */
    boolean screened();

    /** By quantity and then agent, in a new array. It is called only for a constraint that the agents take on. */
    double[][] weights();

    /** The quantity at which its weights start. They cover one stage of a {@link StagedProblem}, or all of them. */
    @Internal
    default int firstQuantity() {
        return 0;
    }

    double bound();

    /** The excess that a solution may leave. */
    double tolerance();

    /** What a unit of excess costs; infinite for a hard constraint. */
    double penalty();
}
