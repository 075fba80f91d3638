package io.tacit.dispatch;

import java.util.List;

/**
 * How a schedule stands up to the loss of one branch.
 *
 * @param secure false when some loss overloads a branch
 * @param skippedOutages losses that would split an island
 * @param overloadedPairs how many pairs are overloaded
 * @param pairs those that bind at their limit, then the worst overloaded ones, up to {@link #MOST_OVERLOADS} of them
 */
public record SecurityReport(
        boolean secure, int screenedOutages, List<String> skippedOutages, long overloadedPairs, List<Pair> pairs) {
    public static final int MOST_OVERLOADS = 1000;

    /** The flow on {@code branch} after the loss of {@code outage}, against its emergency rating. */
    public record Pair(
            String outage, String branch, double flowMw, double limitMw, double overloadMw, double shadowPrice) {}
}
