package io.tacit.runs.live;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import io.tacit.runs.Measurements;
import io.tacit.runs.RunInput;
import io.tacit.runs.store.LiveScheduleEntity;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a tick optimises: its own period, and the intervals of the forecast that it looks ahead to. With a horizon those are periods.
 * Without one, a grid with storage looks a day ahead in the forecast's own rows, which keeps the window small however short the period.
 */
public final class TickWindow {
    private static final Duration USUAL_SPAN = Duration.ofDays(1);
    private static final int USUAL_MOST_INTERVALS = 288;

    private final Grid grid;
    private final DispatchRequest request;
    private final Duration period;
    private final @Nullable Profile forecast;
    private final @Nullable Profile commitment;
    private final Measurements measured;
    private final LoadScopes scopes;
    private final Set<String> inService;
    private final TickInput present;
    private final List<Row> rows = new ArrayList<>();

    public TickWindow(LiveScheduleEntity schedule, Grid grid, Instant start, Instant end, Instant now) {
        this.grid = grid;
        request = schedule.submission().request();
        period = schedule.period();
        forecast = schedule.forecast();
        commitment = schedule.commitment();
        measured = schedule.measurements();
        scopes = new LoadScopes(grid);
        inService = grid.generators().stream()
                .filter(Generator::inService)
                .map(Generator::id)
                .collect(Collectors.toSet());
        present = inputAt(start, now.minus(schedule.staleAfter()));
        rows.add(present.rowUntil(end));
        if (forecast != null) {
            lookAhead(forecast, start, end);
        }
    }

    /** Refuses what needs one window over a whole run, since a live schedule has no end. */
    public static void requireEndless(Grid grid, DispatchRequest request) {
        String endless = "has no place in a live schedule, which has no end; ";
        List<Diagnostic> errors = new ArrayList<>();
        for (int at = 0; at < request.emissionCaps().size(); at++) {
            if (request.emissionCaps().get(at).tonnes() != null) {
                errors.add(Diagnostic.error(
                        "emissionCaps[" + at + "].tonnes", "a budget " + endless + "give tonnesPerHour"));
            }
        }
        grid.emissionBudgets()
                .forEach(budget -> errors.add(Diagnostic.error(
                        "emissionBudgets",
                        "the grid's budget for " + budget.pollutant() + " " + endless + "remove it from the grid")));
        grid.storage().stream()
                .filter(store -> store.inService() && store.cyclic())
                .forEach(store -> errors.add(Diagnostic.error(
                        store.id(), "a cyclic store " + endless + "give initial_mwh in place of cyclic")));
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
    }

    /** That of a run which keeps the tick's own interval alone. */
    public RunInput input() {
        DispatchRequest asked = rows.size() == 1
                ? request
                : request.toBuilder().intervals(1).horizon(rows.size()).step(1).build();
        return new RunInput(grid, Row.join(rows), asked);
    }

    TickInput present() {
        return present;
    }

    /** A sentence for each input that is out of date. */
    List<String> staleInput() {
        List<String> flags = new ArrayList<>(present.staleInput(request));
        Instant start = rows.get(0).start();
        if (commitment != null && start.isBefore(commitment.starts().get(0))) {
            flags.add(
                    "The commitment does not begin until " + commitment.starts().get(0) + ".");
        } else if (commitment != null && !start.isBefore(commitment.end())) {
            flags.add("The commitment ran out at " + commitment.end() + ", so its last interval's units stay on.");
        }
        return flags;
    }

    private void lookAhead(Profile ahead, Instant tickStart, Instant tickEnd) {
        Integer horizon = request.horizon();
        boolean stores = grid.storage().stream().anyMatch(Storage::inService);
        int most = Objects.requireNonNullElse(horizon, stores ? USUAL_MOST_INTERVALS : 1);
        Instant until = horizon == null ? earliest(ahead.end(), tickStart.plus(USUAL_SPAN)) : ahead.end();
        Instant start = tickEnd;
        while (rows.size() < most && start.isBefore(until)) {
            Instant end = start.plus(period);
            if (horizon == null) {
                Instant change = commitment == null
                        ? nextChange(ahead, start)
                        : earliest(nextChange(ahead, start), nextChange(commitment, start));
                end = change.isAfter(end) ? change : end;
            }
            end = earliest(end, until);
            // No measurement is fresh for a later interval: it counts only where the forecast is silent.
            rows.add(inputAt(start, Instant.MAX).rowUntil(end));
            start = end;
        }
    }

    private TickInput inputAt(Instant start, Instant freshSince) {
        return new TickInput(scopes, start, freshSince, forecast, measured, committedAt(start));
    }

    private List<Series> committedAt(Instant time) {
        if (commitment == null || time.isBefore(commitment.starts().get(0))) {
            return List.of();
        }
        return Row.of(commitment, Row.indexAt(commitment, time)).cells().stream()
                .filter(cell -> inService.contains(cell.target()))
                .toList();
    }

    private static Instant nextChange(Profile profile, Instant time) {
        int next = Row.indexAt(profile, time) + 1;
        return next < profile.size() ? profile.starts().get(next) : Instant.MAX;
    }

    private static Instant earliest(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
