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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what a tick dispatches. For each quantity the first of these holds: a fresh measurement, the forecast for
 * the tick, a stale measurement, the last row of a forecast that has run out, the grid's own value.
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
        this.scopes = new LoadScopes(grid);
        this.start = start;
        this.freshSince = freshSince;
        this.measured = measured;
        // From the weakest source to the strongest.
        if (forecast != null && !start.isBefore(forecast.end())) {
            overlay(row(forecast, forecast.size() - 1));
            stale.add("The forecast ran out at " + forecast.end() + ".");
        }
        overlay(conditions(false));
        if (forecast != null && start.isBefore(forecast.starts().get(0))) {
            stale.add("The forecast does not begin until " + forecast.starts().get(0) + ".");
        } else if (forecast != null && start.isBefore(forecast.end())) {
            int found = Collections.binarySearch(forecast.starts(), start);
            List<Series> row = row(forecast, found >= 0 ? found : -found - 2);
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
        return new Profile(List.of(start), end, List.copyOf(columns.values()));
    }

    /** The fresh outputs measured since the last setpoints took effect; the rest are taken to be at their setpoints. */
    Map<String, Double> outputsMwSince(Instant lastSetpoints) {
        return measured.outputs().stream()
                .filter(output -> isFresh(output.at()) && !output.at().isBefore(lastSetpoints))
                .collect(Collectors.toMap(Output::generator, Output::mw));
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
        List<String> old = Stream.concat(
                        measured.conditions().stream()
                                .filter(it -> !isFresh(it.at()))
                                .map(it -> it.heading() + " at " + it.at()),
                        measured.outputs().stream()
                                .filter(it -> !isFresh(it.at()))
                                .map(it -> "the output of " + it.generator() + " at " + it.at()))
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

    private static List<Series> row(Profile forecast, int row) {
        return forecast.series().stream()
                .filter(column -> !Double.isNaN(column.at(row)))
                .map(column -> new Series(column.kind(), column.target(), column.at(row)))
                .toList();
    }
}
