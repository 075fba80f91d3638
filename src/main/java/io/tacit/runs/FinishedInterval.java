package io.tacit.runs;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Dispatched;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An interval packed for storage, so that the transaction that stores it has only to write.
 *
 * @param difference for a replay, how it differs from the original's
 */
record FinishedInterval(
        IntervalSummary summary,
        IntervalEntity row,
        @Nullable LogEntity log,
        @Nullable String difference) {
    static FinishedInterval of(UUID runId, RunInput input, Dispatched dispatched, @Nullable String difference) {
        IntervalSummary summary = IntervalSummary.of(
                dispatched.result(), input.grid(), input.request().solver());
        CommunicationLog log = dispatched.log();
        return new FinishedInterval(
                summary,
                new IntervalEntity(runId, dispatched, summary, input.grid()),
                log == null ? null : new LogEntity(runId, summary.index(), log),
                difference);
    }

    void persist() {
        row.persist();
        if (log != null) {
            log.persist();
        }
    }
}
