package io.tacit.grid;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What changes from interval to interval. {@link #endOf} says how long each lasts.
 *
 * @param starts in rising order
 * @param end of the last interval
 * @param earlyEnds by row, the end of each interval that stops before the next one starts
 */
public record Profile(List<Instant> starts, Instant end, List<Series> series, Map<Integer, Instant> earlyEnds) {
    public Profile {
        starts = List.copyOf(starts);
        series = List.copyOf(series);
        for (Series column : series) {
            if (column.size() != starts.size()) {
                throw new IllegalArgumentException(column.heading() + " needs one value for each interval");
            }
        }
        earlyEnds = Collections.unmodifiableSortedMap(new TreeMap<>(earlyEnds));
        for (Map.Entry<Integer, Instant> early : earlyEnds.entrySet()) {
            int row = early.getKey();
            if (row < 0
                    || row + 1 >= starts.size()
                    || !early.getValue().isAfter(starts.get(row))
                    || !early.getValue().isBefore(starts.get(row + 1))) {
                throw new IllegalArgumentException("row " + row + " must end between its start and the next row's");
            }
        }
    }

    /** A profile in which each interval lasts until the next one starts. */
    public Profile(List<Instant> starts, Instant end, List<Series> series) {
        this(starts, end, series, Map.of());
    }

    public Profile withSeries(List<Series> replacement) {
        return new Profile(starts, end, replacement, earlyEnds);
    }

    public int size() {
        return starts.size();
    }

    public Instant endOf(int row) {
        return row + 1 < starts.size() ? earlyEnds.getOrDefault(row, starts.get(row + 1)) : end;
    }
}
