package io.tacit.api;

import io.tacit.runs.Refusal;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Bounds the imports, screenings and comparisons in progress, each of which can take a core and much memory. */
@Singleton
class ConcurrencyLimit {
    private static final int MOST_WAITING = 32;

    private final Semaphore running =
            new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true);

    <T> T run(Supplier<T> work) {
        if (running.getQueueLength() >= MOST_WAITING) {
            throw new Refusal(Refusal.Reason.BUSY, "Too many imports, screenings and comparisons are waiting.");
        }
        running.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            running.release();
        }
    }
}
