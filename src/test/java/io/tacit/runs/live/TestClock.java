package io.tacit.runs.live;

import io.quarkus.test.Mock;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** The clock of live schedules in every test. It stands still until a test advances it. */
@Mock
@Singleton
public class TestClock extends Clock {
    private volatile Instant now = Instant.parse("2026-07-14T00:00:00Z");

    public synchronized void advance(Duration time) {
        now = now.plus(time);
    }

    public synchronized Instant advanceToMidnight() {
        now = now.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1));
        return now;
    }

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException();
    }
}
