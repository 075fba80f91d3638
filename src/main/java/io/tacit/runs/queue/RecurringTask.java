package io.tacit.runs.queue;

import io.tacit.runs.StorageTrouble;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Background work that is tried again and again. A failure is logged when it begins, not at every try. */
public final class RecurringTask implements Runnable {
    private static final Logger LOG = Logger.getLogger(RecurringTask.class);

    private final String purpose;
    private final Runnable work;
    private boolean failing;

    public RecurringTask(String purpose, Runnable work) {
        this.purpose = purpose;
        this.work = work;
    }

    /** Starts a thread for the task alone, which no flood of requests can hold up. */
    public ScheduledExecutorService every(Duration pause, String threadName) {
        ScheduledExecutorService thread =
                Executors.newSingleThreadScheduledExecutor(loop -> new Thread(loop, threadName));
        var unused = thread.scheduleWithFixedDelay(this, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
        return thread;
    }

    /** Lets the executor's tasks end, and tells whether they did in time. */
    public static boolean finish(ExecutorService executor, Duration timeout) {
        executor.shutdown();
        try {
            return executor.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public void run() {
        try {
            work.run();
            if (failing) {
                LOG.infof("Able to %s again", purpose);
            }
            failing = false;
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (!failing) {
                StorageTrouble.in(failure)
                        .ifPresentOrElse(
                                trouble -> LOG.warnf("Cannot %s for now: %s", purpose, trouble),
                                () -> LOG.errorf(failure, "Cannot %s for now", purpose));
            }
            failing = true;
        }
    }
}
