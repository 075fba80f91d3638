package io.tacit.dispatch.model;

import org.jspecify.annotations.Nullable;

/**
 * How a solver ended.
 *
 * @param solution null unless it is solved
 */
public record Attempt(Ending ending, @Nullable Solution solution) {
    public enum Ending {
        SOLVED,
        INFEASIBLE,
        UNFINISHED,
        TOO_LARGE
    }

    public static final Attempt INFEASIBLE = new Attempt(Ending.INFEASIBLE, null);
    public static final Attempt UNFINISHED = new Attempt(Ending.UNFINISHED, null);
    public static final Attempt TOO_LARGE = new Attempt(Ending.TOO_LARGE, null);

    public static Attempt solved(Solution solution) {
        return new Attempt(Ending.SOLVED, solution);
    }
}
