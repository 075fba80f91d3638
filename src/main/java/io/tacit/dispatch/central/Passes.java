package io.tacit.dispatch.central;

import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.SolverOutcome;
import java.util.List;

/** Solves the central solver's linear programs: the units' present chords under the rows monitored so far. */
interface Passes extends AutoCloseable {
    /** When solved, the units have their values and multipliers, and the rows theirs. */
    SolverOutcome.Ending solve(List<CoupledRow> coupled, Deadline deadline);

    @Override
    default void close() {}
}
