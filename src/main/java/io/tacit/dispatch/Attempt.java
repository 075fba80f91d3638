package io.tacit.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * How a solver ended.
 *
 * @param solution null when it proved the interval infeasible, or did not finish
 */
record Attempt(@Nullable Solution solution, boolean infeasible) {
    static final Attempt INFEASIBLE = new Attempt(null, true);
    static final Attempt UNFINISHED = new Attempt(null, false);

    static Attempt solved(Solution solution) {
        return new Attempt(solution, false);
    }
}
