package io.tacit.runs.queue;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import io.tacit.dispatch.IntervalResult;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.RunStatus;
import io.tacit.runs.StorageTrouble;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** The service's Prometheus metrics. The queue's gauges cover all instances, and the counters this one. */
@Startup
@Singleton
public class RunMetrics {
    private final MeterRegistry registry;

    RunMetrics(MeterRegistry registry, RunQueue queue) {
        this.registry = registry;
        for (RunStatus status : RunStatus.values()) {
            if (status.finished()) {
                registry.counter("tacit.runs.finished", "status", status.toString());
            } else {
                Gauge.builder("tacit.queue.runs", () -> depth(queue, status))
                        .tag("status", status.toString())
                        .register(registry);
            }
        }
        // A counter that is absent until its first event hides that event from rate() and from alerts.
        count(IntervalResult.Communication.NONE, 0);
        missed(0);
    }

    /** A window is timed once, since its first interval has all of its time and messages. */
    void solved(List<IntervalSummary> window) {
        IntervalSummary interval = window.get(0);
        Timer.builder("tacit.interval.solve")
                .tags(
                        "solver",
                        interval.solvedBy().toString(),
                        "status",
                        interval.status().toString())
                .serviceLevelObjectives(
                        Duration.ofMillis(10),
                        Duration.ofMillis(100),
                        Duration.ofSeconds(1),
                        Duration.ofSeconds(10),
                        Duration.ofMinutes(1))
                .register(registry)
                .record(Duration.ofNanos(Math.round(interval.solveMillis() * 1e6)));
        count(interval.communication(), interval.fallback() ? window.size() : 0);
    }

    public void finished(RunStatus status) {
        registry.counter("tacit.runs.finished", "status", status.toString()).increment();
    }

    public void missed(long ticks) {
        registry.counter("tacit.live.missed.ticks").increment((double) ticks);
    }

    private void count(IntervalResult.Communication sent, int fallbacks) {
        registry.counter("tacit.rounds").increment(sent.rounds());
        registry.counter("tacit.messages", "kind", "broadcast").increment((double) sent.broadcasts());
        registry.counter("tacit.messages", "kind", "coordination").increment((double) sent.coordinationMessages());
        registry.counter("tacit.fallbacks").increment(fallbacks);
    }

    private static double depth(RunQueue queue, RunStatus status) {
        try {
            return (double) queue.count(status);
        } catch (RuntimeException failure) {
            return StorageTrouble.in(failure).map(trouble -> Double.NaN).orElseThrow(() -> failure);
        }
    }
}
