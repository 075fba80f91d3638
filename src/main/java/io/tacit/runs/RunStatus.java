package io.tacit.runs;

import java.util.Locale;

/** Where a run stands. A run with an infeasible interval is completed; failed means that the service itself failed. */
public enum RunStatus {
    QUEUED,
    RUNNING,
    COMPLETED,
    FAILED,
    CANCELLED;

    public boolean finished() {
        return this != QUEUED && this != RUNNING;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
