package io.tacit.console;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.RunStatus;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One interval as each solver solved it.
 *
 * @param saving null unless both kinds of agents really reached a certified schedule
 */
record SideBySide(List<Solve> solves, @Nullable Saving saving) {
    /**
     * The run itself for its own solver, and a rerun for each of the others.
     *
     * @param runId null until it has been asked for
     * @param summary null until it has finished
     */
    record Solve(
            Solver solver,
            @Nullable UUID runId,
            @Nullable RunStatus status,
            @Nullable IntervalSummary summary,
            List<CommunicationOutline.Progress> epochs) {}

    /** What event triggering saved, as fractions of the periodic solve's counts. Negative when it sent more. */
    record Saving(double broadcasts, double messages, double bytes) {}

    static SideBySide of(List<Solve> solves) {
        Optional<IntervalResult.Communication> triggered = certified(solves, Solver.EVENT_TRIGGERED);
        Optional<IntervalResult.Communication> periodic =
                certified(solves, Solver.PERIODIC).filter(sent -> sent.broadcasts() > 0);
        return new SideBySide(
                solves, triggered.isPresent() && periodic.isPresent() ? saving(triggered.get(), periodic.get()) : null);
    }

    private static Optional<IntervalResult.Communication> certified(List<Solve> solves, Solver solver) {
        return solves.stream()
                .map(Solve::summary)
                .filter(Objects::nonNull)
                .filter(summary -> summary.solvedBy() == solver && summary.status() == IntervalResult.Status.OPTIMAL)
                .map(IntervalSummary::communication)
                .findFirst();
    }

    private static Saving saving(IntervalResult.Communication triggered, IntervalResult.Communication periodic) {
        return new Saving(
                1 - (double) triggered.broadcasts() / periodic.broadcasts(),
                1
                        - (double) (triggered.broadcasts() + triggered.coordinationMessages())
                                / (periodic.broadcasts() + periodic.coordinationMessages()),
                1 - (double) triggered.bytes() / periodic.bytes());
    }
}
