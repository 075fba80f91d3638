package io.tacit.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * How a solver ended.
 *
 * @param solution null unless it is solved
 */
record Attempt(Ending ending, @Nullable Solution solution) {
    enum Ending {
        SOLVED,
        INFEASIBLE,
        UNFINISHED,
        TOO_LARGE
    }

    static final Attempt INFEASIBLE = new Attempt(Ending.INFEASIBLE, null);
    static final Attempt UNFINISHED = new Attempt(Ending.UNFINISHED, null);
    static final Attempt TOO_LARGE = new Attempt(Ending.TOO_LARGE, null);

    static Attempt solved(Solution solution) {
        return new Attempt(Ending.SOLVED, solution);
    }
}
