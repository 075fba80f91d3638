package io.tacit.runs.live;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** The clock that live schedules tick by. Tests put one in its place that they advance. */
final class Clocks {
    private Clocks() {}

    @Produces
    @DefaultBean
    @Singleton
    static Clock system() {
        return Clock.tick(Clock.systemUTC(), Duration.ofMillis(1));
    }
}
