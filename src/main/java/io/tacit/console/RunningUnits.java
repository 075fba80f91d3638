package io.tacit.console;

import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.runs.IntervalValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which unit runs when, at the points of the timeline of the same span.
 *
 * @param rows from the unit that runs most. Of a large grid, only those that switch most often
 * @param alwaysOn how many units run in every schedule, drawn or not
 * @param neverOn how many units in service run in none
 */
record RunningUnits(List<Row> rows, int switching, int alwaysOn, int neverOn) {
    static final int MOST_ROWS = 40;

    /**
     * One generator.
     *
     * @param on the share of each point's intervals in which it runs
     * @param mw its mean output over those; null where it does not run
     */
    record Row(String id, String label, @Nullable Double maxMw, List<Double> on, List<@Nullable Double> mw) {}

    /** Gathers the intervals, given in order. */
    static final class Builder implements Consumer<IntervalValues> {
        private final List<Generator> units;
        private final Span span;
        private final int[][] intervalsOn;
        private final double[][] summedMw;
        private final int[] switches;
        private final int[] totalOn;
        private final boolean[] wasOn;
        private int schedules;

        Builder(Grid grid, Span span) {
            this.span = span;
            units = grid.generators();
            intervalsOn = new int[units.size()][span.points()];
            summedMw = new double[units.size()][span.points()];
            switches = new int[units.size()];
            totalOn = new int[units.size()];
            wasOn = new boolean[units.size()];
        }

        @Override
        public void accept(IntervalValues values) {
            if (values.summary().status() != Status.OPTIMAL) {
                return;
            }
            int point = (values.summary().index() - span.from()) / span.perPoint();
            for (int unit = 0; unit < units.size(); unit++) {
                boolean on = !Double.isNaN(values.outputMw(unit));
                if (on) {
                    intervalsOn[unit][point]++;
                    summedMw[unit][point] += values.outputMw(unit);
                    totalOn[unit]++;
                }
                if (schedules > 0 && on != wasOn[unit]) {
                    switches[unit]++;
                }
                wasOn[unit] = on;
            }
            schedules++;
        }

        RunningUnits build() {
            List<Integer> inService = IntStream.range(0, units.size())
                    .filter(unit -> units.get(unit).inService())
                    .boxed()
                    .toList();
            int switching =
                    (int) inService.stream().filter(unit -> switches[unit] > 0).count();
            int neverOn =
                    (int) inService.stream().filter(unit -> totalOn[unit] == 0).count();
            List<Row> rows = inService.stream()
                    .filter(unit -> inService.size() <= MOST_ROWS || switches[unit] > 0)
                    .sorted(Comparator.comparingInt(unit -> -switches[unit]))
                    .limit(MOST_ROWS)
                    .sorted(Comparator.comparingInt(unit -> -totalOn[unit]))
                    .map(this::row)
                    .toList();
            return new RunningUnits(rows, switching, inService.size() - switching - neverOn, neverOn);
        }

        private Row row(int position) {
            List<Double> on = new ArrayList<>();
            List<@Nullable Double> mw = new ArrayList<>();
            for (int point = 0; point < span.points(); point++) {
                int intervals = Math.min(span.perPoint(), span.until() - span.from() - point * span.perPoint());
                on.add((double) intervalsOn[position][point] / intervals);
                mw.add(GridTables.finite(summedMw[position][point] / intervalsOn[position][point]));
            }
            Generator unit = units.get(position);
            return new Row(unit.id(), Labels.of(unit), GridTables.finite(unit.maxMw()), on, mw);
        }
    }
}
