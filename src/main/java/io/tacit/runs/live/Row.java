package io.tacit.runs.live;

import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** One interval of a profile, with a series of one value for each cell that is not empty. */
record Row(Instant start, Instant end, List<Series> cells) {
    static Row of(Profile profile, int index) {
        return new Row(
                profile.starts().get(index),
                profile.endOf(index),
                profile.series().stream()
                        .filter(column -> !Double.isNaN(column.at(index)))
                        .map(column -> new Series(column.kind(), column.target(), column.at(index)))
                        .toList());
    }

    /** Of the last row that starts at or before a time; −1 if none does. */
    static int indexAt(Profile profile, Instant time) {
        int found = Collections.binarySearch(profile.starts(), time);
        return found >= 0 ? found : -found - 2;
    }

    /** Each row lasts until the next. A cell that a row lacks is empty. */
    static Profile join(List<Row> rows) {
        Map<String, Series> columns = new TreeMap<>();
        Map<String, double[]> values = new HashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            for (Series cell : rows.get(index).cells) {
                columns.putIfAbsent(cell.heading(), cell);
                values.computeIfAbsent(cell.heading(), heading -> empty(rows.size()))[index] = cell.at(0);
            }
        }
        return new Profile(
                rows.stream().map(Row::start).toList(),
                rows.get(rows.size() - 1).end,
                columns.values().stream()
                        .map(cell -> new Series(
                                cell.kind(), cell.target(), Objects.requireNonNull(values.get(cell.heading()))))
                        .toList());
    }

    private static double[] empty(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
