package io.tacit.runs.queue;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.tacit.runs.RunSettings;
import io.tacit.runs.queue.RunQueue.Lane;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** This instance's solving threads, and the heartbeat that keeps their leases. */
@Singleton
public class Workers {
    /** How soon an idle worker sees a run that another instance queued or lost. */
    private static final Duration POLL = Duration.ofMillis(500);

    private static final Duration STOPPING = Duration.ofSeconds(5);
    private static final int BEATS_PER_LEASE = 5;

    private final RunSettings settings;
    private final RunQueue queue;
    private final RunSolver solver;
    private final Set<Lease> held = ConcurrentHashMap.newKeySet();
    private final Map<Lane, Semaphore> calls = Map.of(Lane.STUDIES, new Semaphore(0), Lane.LIVE, new Semaphore(0));
    private @Nullable Pool pool;

    Workers(RunSettings settings, RunQueue queue, RunSolver solver) {
        this.settings = settings;
        this.queue = queue;
        this.solver = solver;
    }

    void onStart(@Observes StartupEvent event) {
        start();
    }

    void onStop(@Observes ShutdownEvent event) {
        drain();
    }

    synchronized void start() {
        if (pool == null) {
            pool = new Pool();
            pool.addWorkers(
                    Lane.STUDIES, settings.workers().orElse(Runtime.getRuntime().availableProcessors()));
            pool.addWorkers(Lane.LIVE, settings.liveWorkers());
        }
    }

    /** Lets the intervals being solved finish, for a while, and hands every unfinished run back to the queue. */
    synchronized void drain() {
        if (pool != null) {
            pool.end();
            pool = null;
        }
    }

    /** Has a worker look at the queue now, not at its next poll. */
    public void wake() {
        calls.values().stream().filter(call -> call.availablePermits() == 0).forEach(Semaphore::release);
    }

    /** Stops solving a run at once if it is solved here. Elsewhere the next heartbeat does it. */
    public void abandon(UUID runId) {
        held.stream().filter(lease -> lease.runId().equals(runId)).forEach(Lease::abandon);
    }

    private void renewLeases() {
        for (Lease lease : held) {
            if (!queue.renew(lease)) {
                lease.abandon();
            }
        }
    }

    /** The threads from one start to the drain that follows it. */
    private final class Pool {
        private final ExecutorService threads = Executors.newCachedThreadPool();
        private final ScheduledExecutorService heartbeat = new RecurringTask("renew leases", Workers.this::renewLeases)
                .every(settings.lease().dividedBy(BEATS_PER_LEASE), "tacit-heartbeat");

        void addWorkers(Lane lane, int count) {
            for (int worker = 1; worker <= count; worker++) {
                String name = "tacit-" + lane.name().toLowerCase(Locale.ROOT) + "-" + worker;
                threads.execute(() -> work(lane, name));
            }
        }

        void end() {
            threads.shutdown();
            calls.values().forEach(call -> call.release(call.getQueueLength()));
            if (!RecurringTask.finish(threads, settings.drain())) {
                held.forEach(Lease::abandon);
                RecurringTask.finish(threads, STOPPING);
            }
            RecurringTask.finish(heartbeat, STOPPING);
        }

        private void work(Lane lane, String name) {
            Thread.currentThread().setName(name);
            RecurringTask solving = new RecurringTask("take runs from the queue", () -> solveWaiting(lane));
            Semaphore call = Objects.requireNonNull(calls.get(lane));
            try {
                while (!threads.isShutdown()) {
                    solving.run();
                    var unused = call.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS);
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }

        private void solveWaiting(Lane lane) {
            while (!threads.isShutdown()) {
                Optional<Lease> claimed = queue.claim(lane);
                if (claimed.isEmpty()) {
                    return;
                }
                solve(claimed.get());
            }
        }

        private void solve(Lease lease) {
            held.add(lease);
            try {
                solver.solve(lease, threads::isShutdown);
            } finally {
                held.remove(lease);
            }
            if (threads.isShutdown()) {
                queue.release(lease);
            }
        }
    }
}
