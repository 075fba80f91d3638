package io.tacit.runs;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Optional;
import org.hibernate.validator.constraints.time.DurationMin;

/** The settings under {@code tacit.runs}. */
@ConfigMapping(prefix = "tacit.runs")
public interface RunSettings {
    /** Studies solved at once; one for each core if absent. */
    Optional<@Min(0) Integer> workers();

    /** Live ticks solved at once, by workers that take no studies. */
    @WithDefault("2")
    @Min(0)
    int liveWorkers();

    /** How long after its last sign of life an instance's runs pass to another. */
    @WithDefault("10s")
    @DurationMin(seconds = 1)
    Duration lease();

    /** How long a shutdown waits for the intervals being solved. */
    @WithDefault("5s")
    Duration drain();

    @WithDefault("1000")
    @Min(1)
    int maxQueued();

    @WithDefault("10000")
    @Min(1)
    int maxIntervals();

    /** The most that a request may give as {@code timeLimitSeconds} or {@code commitmentSeconds}. */
    @WithDefault("600")
    @Min(1)
    int maxTimeLimitSeconds();

    @WithDefault("100")
    @Min(0)
    int maxLiveSchedules();

    /** The age at which communication logs are removed; never if absent. */
    Optional<Duration> logRetention();
}
