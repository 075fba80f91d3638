package io.tacit.dispatch.study;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The intervals of a run: rows of a profile, or whole hours without one. */
public final class Timeline {
    /** A year of one-minute intervals fits. */
    private static final int MOST_INTERVALS = 1_000_000;

    private static final Duration HOUR = Duration.ofHours(1);
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    private final @Nullable Profile profile;
    private final @Nullable Instant from;
    private final int firstRow;
    private final int count;
    private final int available;

    Timeline(@Nullable Profile profile, DispatchRequest request) {
        this.profile = profile;
        from = request.from();
        if (from != null && from.isAfter(LATEST)) {
            throw new InputException("from", "must be before " + LATEST);
        }
        firstRow = profile == null || from == null ? 0 : rowAt(profile, from);
        int most = profile == null ? MOST_INTERVALS : profile.size() - firstRow;
        count = Objects.requireNonNullElse(request.intervals(), profile == null ? 1 : most);
        available = profile == null ? count : most;
        if (count < 1 || count > most) {
            String limit = profile == null ? "" : ", the rows of the profile" + (from == null ? "" : " from " + from);
            throw new InputException("intervals", "must be from 1 to " + most + limit + ", not " + count);
        }
    }

    private static int rowAt(Profile profile, Instant from) {
        int row = Collections.binarySearch(profile.starts(), from);
        if (row >= 0) {
            return row;
        }
        int next = -row - 1;
        boolean outside = next == 0 || !from.isBefore(profile.end());
        String hint = outside
                ? "it runs from " + profile.starts().get(0) + " to " + profile.end()
                : "the one that holds it starts at " + profile.starts().get(next - 1);
        throw new InputException("from", "no interval of the profile starts at " + from + "; " + hint);
    }

    public int count() {
        return count;
    }

    public int row(int index) {
        return firstRow + index;
    }

    boolean dated() {
        return profile != null || from != null;
    }

    @Nullable
    public Instant start(int index) {
        if (profile != null) {
            return profile.starts().get(row(index));
        }
        return from == null ? null : from.plus(HOUR.multipliedBy(index));
    }

    public Duration length(int index) {
        return profile == null ? HOUR : Duration.between(profile.starts().get(row(index)), profile.endOf(row(index)));
    }

    public double minutes(int index) {
        return length(index).toMillis() / 60_000.0;
    }

    boolean overlaps(int index, DispatchRequest.Outage outage) {
        Instant start = start(index);
        return start == null
                || ((outage.until() == null || start.isBefore(outage.until()))
                        && (outage.from() == null || outage.from().isBefore(start.plus(length(index)))));
    }

    /** The run's intervals, and the rows of the profile after them. */
    int available() {
        return available;
    }
}
