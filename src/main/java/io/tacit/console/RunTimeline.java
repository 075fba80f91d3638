package io.tacit.console;

import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Grid;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.IntervalValues;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The intervals of a run from {@code from} to before {@code until}, in at most {@link #MOST_POINTS} points.
 *
 * @param buses those whose prices the points follow
 * @param limits the limits that bound, dearest first
 * @param notable the first interval without a schedule, else the first insecure one, else the one with the highest price
 * @param troubles the first intervals that are not optimal, are insecure or fell back
 */
record RunTimeline(
        int from,
        int until,
        int intervalsPerPoint,
        List<UnitGroups.Group> groups,
        List<String> buses,
        List<TimelinePoint> points,
        List<BindingLimits.Limit> limits,
        int limitCount,
        int notable,
        List<Trouble> troubles) {
    static final int MOST_POINTS = 400;

    /** On a grid with no more buses than this, the price of each is followed. */
    private static final int FEW_BUSES = 6;

    private static final int MOST_TROUBLES = 24;

    record Trouble(int index, @Nullable Instant start, Status status, boolean fallback, boolean insecure) {}

    /** Gathers a timeline from the intervals, given in order. */
    static final class Builder implements Consumer<IntervalValues> {
        private final Grid grid;
        private final int from;
        private final int until;
        private final int perPoint;
        private final UnitGroups groups;
        private final List<Integer> buses;
        private final List<TimelinePoint.Sum> sums = new ArrayList<>();
        private final BindingLimits limits = new BindingLimits();
        private final List<Trouble> troubles = new ArrayList<>();
        private @Nullable IntervalSummary notable;
        private double elapsedMinutes;

        Builder(Grid grid, Span span, @Nullable String bus) {
            this.grid = grid;
            from = span.from();
            until = span.until();
            perPoint = span.perPoint();
            groups = new UnitGroups(grid);
            int busCount = grid.buses().size();
            buses = bus != null
                    ? List.of(Labels.findBus(grid, "bus", bus))
                    : IntStream.range(0, busCount > 1 && busCount <= FEW_BUSES ? busCount : 0)
                            .boxed()
                            .toList();
            // Intervals that have no times last an hour each.
            elapsedMinutes = from * 60.0;
        }

        boolean needsPrices() {
            return !buses.isEmpty();
        }

        @Override
        public void accept(IntervalValues values) {
            IntervalSummary interval = values.summary();
            if ((interval.index() - from) % perPoint == 0) {
                sums.add(new TimelinePoint.Sum(interval, elapsedMinutes, groups, buses));
            }
            sums.get(sums.size() - 1).add(values);
            elapsedMinutes += interval.minutes();
            limits.add(interval);
            boolean troubled = interval.status() != Status.OPTIMAL || interval.fallback() || insecure(interval);
            if (troubled && troubles.size() < MOST_TROUBLES) {
                troubles.add(new Trouble(
                        interval.index(),
                        interval.start(),
                        interval.status(),
                        interval.fallback(),
                        insecure(interval)));
            }
            if (notable == null || interest(interval) > interest(notable)) {
                notable = interval;
            }
        }

        RunTimeline build() {
            return new RunTimeline(
                    from,
                    until,
                    perPoint,
                    groups.groups,
                    buses.stream().map(bus -> Labels.of(grid.buses().get(bus))).toList(),
                    sums.stream().map(TimelinePoint.Sum::point).toList(),
                    limits.dearest(grid),
                    limits.count(),
                    notable == null ? from : notable.index(),
                    troubles);
        }

        private static boolean insecure(IntervalSummary interval) {
            return Objects.equals(interval.secure(), false);
        }

        private static double interest(IntervalSummary interval) {
            if (interval.status() != Status.OPTIMAL) {
                return Double.POSITIVE_INFINITY;
            }
            if (insecure(interval)) {
                return Double.MAX_VALUE;
            }
            return interval.prices() == null
                    ? -Double.MAX_VALUE
                    : interval.prices().max();
        }
    }
}
