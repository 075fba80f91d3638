package io.tacit.runs;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a live schedule dispatches, and how often.
 *
 * @param submission its profile, if any, becomes the forecast; without a grid version it follows the grid's edits
 * @param period ticks fall on its multiples, counted from 1970 in UTC
 * @param staleAfter the age from which a measurement is flagged, and gives way to the forecast
 * @param paused null leaves it as it is, and a new schedule running
 * @param commitmentRunId a completed run of the same grid, whose units are on and off at each time as they were there
 */
public record LivePlan(
        Submission submission,
        Duration period,
        Duration staleAfter,
        @Nullable Boolean paused,
        @Nullable UUID commitmentRunId) {
    private static final Duration LONGEST_PERIOD = Duration.ofDays(1);

    /** A week of five-minute periods. */
    private static final int LONGEST_HORIZON = 2016;

    /** One that follows no commitment. */
    public LivePlan(Submission submission, Duration period, Duration staleAfter, @Nullable Boolean paused) {
        this(submission, period, staleAfter, paused, null);
    }

    public LivePlan {
        List<Diagnostic> errors = new ArrayList<>();
        if (period.toSeconds() < 1 || period.compareTo(LONGEST_PERIOD) > 0) {
            errors.add(Diagnostic.error("periodSeconds", "must be from 1 to " + LONGEST_PERIOD.toSeconds()));
        } else if (staleAfter.toSeconds() < 1) {
            errors.add(Diagnostic.error("staleAfterSeconds", "must be at least 1"));
        }
        if (submission.request().from() != null) {
            errors.add(Diagnostic.error("from", "has no place in a live schedule, which dispatches the present"));
        }
        if (submission.request().intervals() != null) {
            errors.add(Diagnostic.error(
                    "intervals", "has no place in a live schedule, which dispatches one at each tick"));
        }
        DispatchRequest request = submission.request();
        if (request.horizon() != null && (request.horizon() < 1 || request.horizon() > LONGEST_HORIZON)) {
            errors.add(Diagnostic.error("horizon", "must be from 1 to " + LONGEST_HORIZON + " in a live schedule"));
        }
        if (request.step() != null && request.step() != 1) {
            errors.add(Diagnostic.error("step", "is always 1 in a live schedule, which plans anew at each tick"));
        }
        if (request.commitment()) {
            errors.add(Diagnostic.error(
                    "commitment", "a live schedule does not choose its units; give a run that did as commitmentRunId"));
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
    }
}
