package io.tacit.formats.time;

import io.tacit.formats.ImportOptions.Gaps;
import io.tacit.formats.time.TimeColumn.Slot;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How long each row of a profile lasts: to the end that its file gives, or else until the next row. */
public final class Intervals {
    private static final String OPTION = "--gaps (gaps over HTTP)";
    private static final int MOST_WARNINGS = 5;

    private final List<Slot> slots;
    private final List<Instant> starts;
    private final Steps steps;
    private final @Nullable Gaps gaps;
    private int holes;

    /** The slots are in rising order. */
    public Intervals(List<Slot> slots, @Nullable Gaps gaps) {
        this.slots = slots;
        this.gaps = gaps;
        starts = slots.stream().map(Slot::start).toList();
        steps = new Steps(starts);
    }

    public List<Instant> starts() {
        return starts;
    }

    /** The length of a row without any hole after it. */
    public double hours(int row) {
        return Duration.between(starts.get(row), ownEnd(row)).toMillis() / 3.6e6;
    }

    private Instant ownEnd(int row) {
        Instant stated = slots.get(row).end();
        Instant end = stated != null ? stated : starts.get(row).plus(steps.usual(row));
        return row + 1 < starts.size() && end.isAfter(starts.get(row + 1)) ? starts.get(row + 1) : end;
    }

    /** Warns of the holes. */
    public Profile profile(List<Series> series) {
        Map<Integer, Instant> earlyEnds = new HashMap<>();
        int last = starts.size() - 1;
        for (int row = 0; row < last && gaps != Gaps.HOLD; row++) {
            Instant end = ownEnd(row);
            Instant next = starts.get(row + 1);
            if (end.isBefore(next)) {
                boolean skipped = gaps == Gaps.SKIP || slots.get(row).end() != null;
                warn(
                        row + 1,
                        skipped
                                ? "no row covers " + end + " to " + next + ", which is left out; " + OPTION
                                        + " set to hold lets the row before last until this one"
                                : "there is a hole before this row, so the row before it lasts "
                                        + length(starts.get(row), next) + "; to leave the hole out, set " + OPTION
                                        + " to skip, or to hold if it is meant");
                if (skipped) {
                    earlyEnds.put(row, end);
                }
            }
        }
        return new Profile(starts, ownEnd(last), series, earlyEnds);
    }

    private void warn(int row, String message) {
        if (++holes <= MOST_WARNINGS) {
            slots.get(row)
                    .place()
                    .warn(message + (holes == MOST_WARNINGS ? "; any later holes are treated alike" : ""));
        }
    }

    private static String length(Instant from, Instant to) {
        Duration length = Duration.between(from, to);
        return length.toDays() > 2
                ? length.toDays() + " days"
                : length.toHours() > 2 ? length.toHours() + " hours" : length.toMinutes() + " minutes";
    }
}
