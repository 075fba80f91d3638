package io.tacit.grid;

import java.time.Instant;
import java.util.List;

/**
 * What changes from interval to interval. An interval lasts until the next one starts, and the last until {@code end}.
 *
 * @param starts in rising order
 */
public record Profile(List<Instant> starts, Instant end, List<Series> series) {
    public Profile {
        starts = List.copyOf(starts);
        series = List.copyOf(series);
        for (Series column : series) {
            if (column.size() != starts.size()) {
                throw new IllegalArgumentException(column.heading() + " needs one value for each interval");
            }
        }
    }

    public int size() {
        return starts.size();
    }

    public Instant endOf(int row) {
        return row + 1 < starts.size() ? starts.get(row + 1) : end;
    }
}
