package io.tacit.runs.store;

import org.jspecify.annotations.Nullable;

/**
 * How one replayed interval compares with the original's.
 *
 * @param difference null when they agree
 * @param note why they were compared within tolerance; null when they were compared bit for bit
 */
public record ReplayVerdict(
        @Nullable String difference, @Nullable String note) {
    /** For an interval of a run that is no replay. */
    public static final ReplayVerdict NONE = new ReplayVerdict(null, null);
}
