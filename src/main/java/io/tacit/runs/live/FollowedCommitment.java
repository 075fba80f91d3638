package io.tacit.runs.live;

import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Generator;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.runs.History;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.IntervalValues;
import io.tacit.runs.RunInfo;
import io.tacit.runs.RunStatus;
import io.tacit.runs.store.RunEntity;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies which units were on in a stored run, for a live schedule to follow. */
@Singleton
public class FollowedCommitment {
    private static final String FIELD = "commitmentRunId";

    private final History history;

    FollowedCommitment(History history) {
        this.history = history;
    }

    /** Needs a transaction. Until the run's first interval the earlier commitment holds, so tomorrow's may be given today. */
    public Profile of(UUID runId, UUID gridId, @Nullable Profile earlier, Instant now) {
        RunInfo run = RunEntity.<RunEntity>findByIdOptional(runId)
                .orElseThrow(() -> new InputException(FIELD, "there is no run " + runId))
                .info();
        if (!run.gridId().equals(gridId)) {
            throw new InputException(FIELD, "that run is of another grid");
        }
        if (run.status() != RunStatus.COMPLETED) {
            throw new InputException(FIELD, "that run is " + run.status() + ", and must be completed");
        }
        List<Generator> units = history.input(runId).grid().generators();
        List<Row> rows = new ArrayList<>();
        history.forEachInterval(run, 0, run.progress().done(), false, interval -> rows.add(rowOf(interval, units)));
        Instant first = rows.get(0).start();
        if (earlier != null) {
            rows.addAll(
                    0,
                    IntStream.range(Math.max(Row.indexAt(earlier, now), 0), earlier.size())
                            .mapToObj(index -> Row.of(earlier, index))
                            .filter(row ->
                                    row.start().isBefore(first) && row.end().isAfter(now))
                            .toList());
        }
        return Row.join(rows);
    }

    /** A unit that was out of service is left to the grid, which may have it back. */
    private static Row rowOf(IntervalValues interval, List<Generator> units) {
        IntervalSummary summary = interval.summary();
        Instant start = summary.start();
        if (start == null) {
            throw new InputException(FIELD, "that run's intervals have no times; it needs a profile or from");
        }
        if (summary.status() != IntervalResult.Status.OPTIMAL) {
            throw new InputException(
                    FIELD,
                    "interval " + summary.index() + " of that run is " + summary.status()
                            + ", so it has no commitment");
        }
        return new Row(
                start,
                start.plusMillis(Math.round(summary.minutes() * 60_000)),
                IntStream.range(0, units.size())
                        .filter(unit -> units.get(unit).inService())
                        .mapToObj(unit -> new Series(
                                Series.Kind.ON, units.get(unit).id(), Double.isNaN(interval.outputMw(unit)) ? 0 : 1))
                        .toList());
    }
}
