package io.tacit.console;

import io.tacit.grid.Grid;
import io.tacit.runs.IntervalSummary;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts how often each limit is among an interval's dearest, and finds its highest shadow price. */
final class BindingLimits {
    private static final int MOST_LIMITS = 60;

    /**
     * A branch, a branch after the loss of {@code outage}, or a group of branches.
     *
     * @param route the branch's ends; null for a group
     * @param index the interval with the highest shadow price, which has this flow
     */
    record Limit(
            String id,
            @Nullable String route,
            @Nullable String outage,
            int intervals,
            int index,
            double flowMw,
            double shadowPrice) {}

    private record Key(
            @Nullable String branch,
            @Nullable String outage,
            @Nullable String group) {}

    private record Seen(int intervals, int index, double flowMw, double shadowPrice) {
        Seen and(Seen later) {
            Seen dearer = later.shadowPrice > shadowPrice ? later : this;
            return new Seen(intervals + later.intervals, dearer.index, dearer.flowMw, dearer.shadowPrice);
        }
    }

    private final Map<Key, Seen> seen = new LinkedHashMap<>();

    void add(IntervalSummary interval) {
        for (IntervalSummary.BindingLimit limit : interval.bindingLimits()) {
            seen.merge(
                    new Key(limit.branch(), limit.outage(), limit.branchGroup()),
                    new Seen(1, interval.index(), limit.flowMw(), Math.abs(limit.shadowPrice())),
                    Seen::and);
        }
    }

    int count() {
        return seen.size();
    }

    List<Limit> dearest(Grid grid) {
        Function<String, String> routes = Labels.routes(grid);
        return seen.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().shadowPrice()))
                .limit(MOST_LIMITS)
                .map(entry -> limit(entry.getKey(), entry.getValue(), routes))
                .toList();
    }

    private static Limit limit(Key key, Seen seen, Function<String, String> routes) {
        String branch = key.branch();
        return new Limit(
                branch == null ? Objects.requireNonNull(key.group()) : branch,
                branch == null ? null : routes.apply(branch),
                key.outage(),
                seen.intervals(),
                seen.index(),
                seen.flowMw(),
                seen.shadowPrice());
    }
}
