package io.tacit.runs.store;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Dispatched;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.RunInput;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An interval packed for storage, so that the transaction that stores it has only to write.
 *
 * @param verdict for a replay, how it compares with the original's
 */
public record FinishedInterval(
        IntervalSummary summary,
        IntervalEntity row,
        @Nullable LogEntity log,
        ReplayVerdict verdict) {
    public static FinishedInterval of(UUID runId, RunInput input, Dispatched dispatched, ReplayVerdict verdict) {
        IntervalSummary summary = IntervalSummary.of(
                dispatched.result(), input.grid(), input.request().solver());
        CommunicationLog log = dispatched.log();
        return new FinishedInterval(
                summary,
                new IntervalEntity(runId, dispatched, summary, input.grid()),
                log == null ? null : new LogEntity(runId, summary.index(), log),
                verdict);
    }

    public void persist() {
        row.persist();
        if (log != null) {
            log.persist();
        }
    }
}
