package io.tacit.runs.live;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.runs.Measurements;
import io.tacit.runs.Measurements.Condition;
import io.tacit.runs.Measurements.Output;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what a tick dispatches. For each quantity the first of these holds: a fresh measurement, the forecast for
 * the tick, the commitment that the schedule follows, a stale measurement, the last row of a forecast that has run out, the grid's own value.
 */
public final class TickInput {
    private static final int NAMED_IN_A_FLAG = 5;

    private final LoadScopes scopes;
    private final Instant start;
    private final Instant freshSince;
    private final Measurements measured;
    private final Map<String, Series> columns = new TreeMap<>();
    private final List<String> stale = new ArrayList<>();

    public TickInput(Grid grid, Instant start, Instant freshSince, @Nullable Profile forecast, Measurements measured) {
        this(new LoadScopes(grid), start, freshSince, forecast, measured, List.of());
    }

    TickInput(
            LoadScopes scopes,
            Instant start,
            Instant freshSince,
            @Nullable Profile forecast,
            Measurements measured,
            List<Series> committed) {
        this.scopes = scopes;
        this.start = start;
        this.freshSince = freshSince;
        this.measured = measured;
        // From the weakest source to the strongest.
        if (forecast != null && !start.isBefore(forecast.end())) {
            overlay(Row.of(forecast, forecast.size() - 1).cells());
            stale.add("The forecast ran out at " + forecast.end() + ".");
        }
        overlay(conditions(false));
        overlay(committed);
        if (forecast != null && start.isBefore(forecast.starts().get(0))) {
            stale.add("The forecast does not begin until " + forecast.starts().get(0) + ".");
        } else if (forecast != null && start.isBefore(forecast.end())) {
            List<Series> row = Row.of(forecast, Row.indexAt(forecast, start)).cells();
            if (row.stream().anyMatch(LoadScopes::isLoad)) {
                // An old total must not go on scaling the loads that this forecast leaves out.
                columns.values().removeIf(LoadScopes::isLoad);
            }
            overlay(row);
        }
        overlay(conditions(true));
        dropIfCovered(Series.Kind.AREA_LOAD, Set.of(Series.Kind.BUS_LOAD));
        dropIfCovered(Series.Kind.LOAD, Set.of(Series.Kind.AREA_LOAD, Series.Kind.BUS_LOAD));
        flagOldMeasurements();
    }

    public Profile until(Instant end) {
        return Row.join(List.of(rowUntil(end)));
    }

    Row rowUntil(Instant end) {
        return new Row(start, end, List.copyOf(columns.values()));
    }

    /** The fresh outputs measured since the last setpoints took effect; the rest are taken to be at their setpoints. */
    Map<String, Double> outputsMwSince(Instant lastSetpoints) {
        return measured.outputs().stream()
                .filter(output -> isFresh(output.at()) && !output.at().isBefore(lastSetpoints))
                .collect(Collectors.toMap(Output::generator, Output::mw));
    }

    /** The fresh energies measured since the last setpoints took effect. */
    List<Measurements.Energy> energiesSince(Instant lastSetpoints) {
        return measured.energies().stream()
                .filter(energy -> isFresh(energy.at()) && !energy.at().isBefore(lastSetpoints))
                .toList();
    }

    /** A sentence for each input that is out of date. */
    List<String> staleInput(DispatchRequest request) {
        List<String> flags = new ArrayList<>(stale);
        if (request.demandMw() == null && columns.values().stream().noneMatch(LoadScopes::isLoad)) {
            flags.add("No load has been forecast or measured, so the grid's own is used.");
        }
        return flags;
    }

    private void overlay(List<Series> source) {
        columns.values().removeIf(scopes.coveredBy(source.stream()));
        source.forEach(column -> columns.put(column.heading(), column));
    }

    /** Separate meters never add up exactly, and a total with nothing left to scale would be refused. */
    private void dropIfCovered(Series.Kind total, Set<Series.Kind> parts) {
        Predicate<Series> covered =
                scopes.coveredBy(columns.values().stream().filter(column -> parts.contains(column.kind())));
        columns.values().removeIf(column -> column.kind() == total && covered.test(column));
    }

    private List<Series> conditions(boolean fresh) {
        return measured.conditions().stream()
                .filter(it -> isFresh(it.at()) == fresh)
                .map(Condition::series)
                .toList();
    }

    private void flagOldMeasurements() {
        List<String> old = Stream.of(
                        measured.conditions().stream()
                                .filter(it -> !isFresh(it.at()))
                                .map(it -> it.heading() + " at " + it.at()),
                        measured.outputs().stream()
                                .filter(it -> !isFresh(it.at()))
                                .map(it -> "the output of " + it.generator() + " at " + it.at()),
                        measured.energies().stream()
                                .filter(it -> !isFresh(it.at()))
                                .map(it -> "the energy of " + it.storage() + " at " + it.at()))
                .flatMap(Function.identity())
                .toList();
        if (!old.isEmpty()) {
            int more = old.size() - NAMED_IN_A_FLAG;
            stale.add("Last measured too long ago: "
                    + old.stream().limit(NAMED_IN_A_FLAG).collect(Collectors.joining(", "))
                    + (more > 0 ? ", and " + more + " more." : "."));
        }
    }

    private boolean isFresh(Instant at) {
        return !at.isBefore(freshSince);
    }
}
