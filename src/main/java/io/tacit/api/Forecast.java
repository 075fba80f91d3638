package io.tacit.api;

import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.runs.Measurements.Condition;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A profile as JSON. Each row lasts until the next. */
record Forecast(
        @Schema(required = true) @Nullable List<Reading> rows,

        @Schema(
                format = "date-time",
                description = "The end of the last row; if absent it lasts as long as the one before")
        @Nullable
        String until) {

    /** Rows times columns. Sparse rows could otherwise turn a small body into a huge table. */
    private static final int MOST_CELLS = 5_000_000;

    private record Column(Series.Kind kind, String target) {}

    /** A lone row with no end lasts one period. */
    Profile profile(Duration period) {
        if (rows == null || rows.isEmpty()) {
            throw new InputException("rows", "give at least one");
        }
        List<Instant> starts = new ArrayList<>();
        Map<Column, double[]> columns = new LinkedHashMap<>();
        int size = rows.size();
        for (int row = 0; row < size; row++) {
            Reading reading = JsonBody.required("rows[" + row + "]", rows.get(row));
            String path = "rows[" + row + "].";
            starts.add(start(reading, path, starts));
            for (Condition cell : reading.conditions(path, starts.get(row))) {
                columns.computeIfAbsent(new Column(cell.kind(), cell.target()), column -> emptyColumn(size))[row] =
                        cell.value();
                if ((long) columns.size() * size > MOST_CELLS) {
                    throw new InputException(
                            "rows", "a forecast in JSON may have at most " + MOST_CELLS + " cells; send a file");
                }
            }
        }
        List<Series> series = new ArrayList<>();
        columns.forEach((column, values) -> series.add(new Series(column.kind(), column.target(), values)));
        return new Profile(starts, end(starts, period), series);
    }

    private static Instant start(Reading reading, String path, List<Instant> earlier) {
        if (reading.outputsMw() != null) {
            throw new InputException(path + "outputsMw", "outputs are measured, not forecast");
        }
        if (reading.energiesMwh() != null) {
            throw new InputException(path + "energiesMwh", "energies are measured, not forecast; minMwh asks for one");
        }
        Instant start = JsonBody.time(path + "at", JsonBody.required(path + "at", reading.at()));
        if (!earlier.isEmpty() && !start.isAfter(earlier.get(earlier.size() - 1))) {
            throw new InputException(path + "at", "must be later than the row before");
        }
        return start;
    }

    private Instant end(List<Instant> starts, Duration period) {
        Instant last = starts.get(starts.size() - 1);
        if (until == null) {
            return last.plus(starts.size() == 1 ? period : Duration.between(starts.get(starts.size() - 2), last));
        }
        Instant end = JsonBody.time("until", until);
        if (!end.isAfter(last)) {
            throw new InputException("until", "must be later than the last row");
        }
        return end;
    }

    private static double[] emptyColumn(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
