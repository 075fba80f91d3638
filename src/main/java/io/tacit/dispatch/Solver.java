package io.tacit.dispatch;

/** Who computes a schedule. {@link #toString} gives the name used in requests and results. */
public enum Solver {
    EVENT_TRIGGERED,
    /** The same agents, each broadcasting in every round. */
    PERIODIC,
    CENTRAL,
    /** The agents answer the coordinator's trial prices, with no rounds. */
    COORDINATED;

    @Override
    public String toString() {
        return WireNames.of(this);
    }
}
