package io.tacit.runs.queue;

import io.tacit.dispatch.CommitmentProgress;
import io.tacit.runs.RunInfo;
import io.tacit.runs.StorageTrouble;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stores how far a run's search for a commitment has come, so that any instance can tell. */
final class SearchReporter implements Consumer<CommitmentProgress> {
    /** The bound may rise thousands of times, so it alone is reported no more often than this. */
    private static final long PAUSE_NANOS = Duration.ofMillis(250).toNanos();

    private final RunQueue queue;
    private final Lease lease;
    private @Nullable CommitmentProgress last;
    private long lastNanos;

    SearchReporter(RunQueue queue, Lease lease) {
        this.queue = queue;
        this.lease = lease;
    }

    @Override
    public void accept(CommitmentProgress now) {
        boolean news = last == null || now.finished() || last.finished() || !Objects.equals(now.cost(), last.cost());
        if (!news && System.nanoTime() - lastNanos < PAUSE_NANOS) {
            return;
        }
        try {
            queue.report(lease, new RunInfo.Search(now.cost(), now.bound(), now.relativeGap(), now.seconds()));
        } catch (RuntimeException failure) {
            // The search goes on while the database is away or full.
            if (StorageTrouble.in(failure).isEmpty()) {
                throw failure;
            }
        }
        last = now;
        lastNanos = System.nanoTime();
    }
}
