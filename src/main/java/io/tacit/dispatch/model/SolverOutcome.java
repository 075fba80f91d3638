package io.tacit.dispatch.model;

import org.jspecify.annotations.Nullable;

/**
 * How a solver ended.
 *
 * @param solution null unless it is solved
 */
public record SolverOutcome(Ending ending, @Nullable Solution solution) {
    public enum Ending {
        SOLVED,
        INFEASIBLE,
        UNFINISHED,
        TOO_LARGE
    }

    public static final SolverOutcome INFEASIBLE = new SolverOutcome(Ending.INFEASIBLE, null);
    public static final SolverOutcome UNFINISHED = new SolverOutcome(Ending.UNFINISHED, null);
    public static final SolverOutcome TOO_LARGE = new SolverOutcome(Ending.TOO_LARGE, null);

    public static SolverOutcome solved(Solution solution) {
        return new SolverOutcome(Ending.SOLVED, solution);
    }
}
