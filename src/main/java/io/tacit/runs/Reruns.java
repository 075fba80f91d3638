package io.tacit.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Solver;
import io.tacit.runs.queue.Admission;
import io.tacit.runs.queue.Workers;
import io.tacit.runs.store.IntervalEntity;
import io.tacit.runs.store.RunEntity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;

/** Solves a stored interval again with another solver, together with the rest of its window, as a queued run that starts from the same state. */
@ApplicationScoped
public class Reruns {
    private final History history;
    private final Runs runs;
    private final Admission admission;
    private final Workers workers;

    Reruns(History history, Runs runs, Admission admission, Workers workers) {
        this.history = history;
        this.runs = runs;
        this.admission = admission;
        this.workers = workers;
    }

    /** The rerun of the interval's window with this solver, unless it failed or was cancelled. */
    @Transactional
    public Optional<RunInfo> find(UUID id, int index, Solver solver) {
        return RunEntity.<RunEntity>find(
                        "rerunOf = ?1 and rerunInterval = ?2 and solver = ?3 and status not in (FAILED, CANCELLED)",
                        id,
                        IntervalEntity.summaryOf(id, index)
                                .map(Reruns::firstOfWindow)
                                .orElse(index),
                        solver)
                .firstResultOptional()
                .map(RunEntity::info);
    }

    /** Queues the rerun if there is none. It has no fallback, so what it reports is that solver's own work. */
    public RunInfo start(UUID id, int index, Solver solver, String actor) {
        RunInfo run = history.run(id);
        RunInput input = history.input(id);
        IntervalSummary asked = history.summary(id, index);
        int first = firstOfWindow(asked);
        int length = asked.window() == null ? 1 : asked.window().intervals();
        int kept = (int) history.summaries(id, first, length).items().stream()
                .filter(interval -> firstOfWindow(interval) == first)
                .count();
        DispatchRequest request = input.request().toBuilder()
                .from(history.summary(id, first).start())
                .intervals(kept)
                .horizon(length)
                .step(kept)
                .solver(solver)
                .fallback(false)
                .build();
        admission.check(new RunInput(input.grid(), input.profile(), request));
        String label = (kept == 1 ? "Interval " + first : "Intervals " + first + " to " + (first + kept - 1))
                + " of run " + id.toString().substring(0, 8) + ", " + solver;
        Submission alone = new Submission(run.gridId(), run.gridVersion(), run.profileId(), label, request);
        RunInfo accepted = QuarkusTransaction.requiringNew().call(() -> {
            RunEntity original = RunEntity.require(id, LockModeType.PESSIMISTIC_READ);
            admission.lockAdmissions();
            return find(id, index, solver)
                    .orElseGet(() -> runs.enqueue(original.rerun(first, kept, alone, actor), "run.submitted"));
        });
        workers.wake();
        return accepted;
    }

    private static int firstOfWindow(IntervalSummary interval) {
        return interval.window() == null ? interval.index() : interval.window().first();
    }
}
