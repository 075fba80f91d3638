package io.tacit.console;

import io.tacit.runs.RunInfo;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The intervals from {@code from} to before {@code until}, which every chart over time cuts into the same points. */
record Span(int from, int until) {
    /** Cut to the intervals that have finished. */
    static Span of(RunInfo run, int from, @Nullable Integer until) {
        int end = Math.min(
                Objects.requireNonNullElse(until, Integer.MAX_VALUE),
                run.progress().done());
        return new Span(Math.min(from, end), end);
    }

    int perPoint() {
        return Math.max(1, Raster.ceilDiv(until - from, RunTimeline.MOST_POINTS));
    }

    int points() {
        return Raster.ceilDiv(until - from, perPoint());
    }
}
