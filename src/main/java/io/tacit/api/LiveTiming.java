package io.tacit.api;

import io.tacit.runs.LivePlan;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The fields that a live schedule's body has beyond a run's. */
record LiveTiming(
        @Schema(description = "From 1 to 86400", defaultValue = "300") @Nullable
        Integer periodSeconds,

        @Schema(description = "The age from which a measurement is stale; two periods if absent") @Nullable
        Integer staleAfterSeconds,

        @Nullable Boolean paused,

        @Schema(description = "A completed run of this grid, whose commitment it follows") @Nullable
        String commitmentRunId) {
    private static final int USUAL_PERIOD_SECONDS = 300;

    static LivePlan plan(JsonBody body) {
        LiveTiming timing = body.take(LiveTiming.class);
        Duration period = Duration.ofSeconds(Objects.requireNonNullElse(timing.periodSeconds, USUAL_PERIOD_SECONDS));
        Duration staleAfter = timing.staleAfterSeconds == null
                ? period.multipliedBy(2)
                : Duration.ofSeconds(timing.staleAfterSeconds);
        return new LivePlan(
                RunTarget.submission(body),
                period,
                staleAfter,
                timing.paused,
                timing.commitmentRunId == null ? null : RunTarget.id("commitmentRunId", timing.commitmentRunId));
    }
}
