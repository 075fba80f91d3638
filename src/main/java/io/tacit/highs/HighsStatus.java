package io.tacit.highs;

/** How a solve ended. */
public enum HighsStatus {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    /** Presolve can show that there is no optimum without showing why. */
    INFEASIBLE_OR_UNBOUNDED,
    TIME_LIMIT,
    /** A limit on iterations, nodes or the objective, set by an option, was reached. */
    WORK_LIMIT,
    /** The caller asked for it. */
    STOPPED,
    /** Numerical trouble, or the death of the solver's process. */
    FAILED;

    /** From the C API's {@code kHighsModelStatus} constants. */
    static HighsStatus of(int modelStatus) {
        return switch (modelStatus) {
            case 7 -> OPTIMAL;
            case 8 -> INFEASIBLE;
            case 9 -> INFEASIBLE_OR_UNBOUNDED;
            case 10 -> UNBOUNDED;
            case 11, 12, 14, 16 -> WORK_LIMIT;
            case 13 -> TIME_LIMIT;
            case 17 -> STOPPED;
            default -> FAILED;
        };
    }
}
