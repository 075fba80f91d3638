package io.tacit.bench;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** A day of 288 five-minute intervals, with load from 70% to 100% of the case's: warm starts against cold, and the heap. */
public final class DayBenchmark {
    private static final int INTERVALS = 288;

    private static final class Sum {
        int intervals;
        double rounds;
        double closingSteps;
        double messages;
        double millis;

        Dispatched add(Dispatched interval) {
            IntervalResult result = Measure.requireOptimal(interval.result());

            intervals++;
            rounds += result.communication().rounds();
            closingSteps += Measure.closingSteps(interval);
            messages += Measure.messagesPerAgent(result.communication());
            millis += result.solveMillis();
            return interval;
        }

        void print(String name) {
            Measure.print(
                    "%s, mean of %d: %.0f rounds, %.1f closing steps, %.0f messages per agent, %.1f ms",
                    name,
                    intervals,
                    rounds / intervals,
                    closingSteps / intervals,
                    messages / intervals,
                    millis / intervals);
        }
    }

    private DayBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "day CASE");
        Grid grid = Measure.grid(Path.of(arguments[0]));
        Dispatcher usual = Dispatcher.of(
                grid, day(grid), DispatchRequest.builder().fallback(false).build());
        Dispatcher roundsOnly = Dispatcher.of(
                grid,
                day(grid),
                DispatchRequest.builder().fallback(false).closingSteps(false).build());
        Sum warm = new Sum();
        Sum cold = new Sum();
        Sum warmRoundsOnly = new Sum();
        Sum coldRoundsOnly = new Sum();
        Carryover carryover = usual.start();
        Carryover unpolished = usual.start();
        for (int index = 0; index < INTERVALS; index++) {
            unpolished = warmRoundsOnly
                    .add(roundsOnly.dispatch(index, unpolished, () -> false))
                    .next();
            coldRoundsOnly.add(roundsOnly.dispatch(index, usual.start(), () -> false));
            cold.add(usual.dispatch(index, usual.start(), () -> false));
            carryover = warm.add(usual.dispatch(index, carryover, () -> false)).next();
            if (index % 72 == 71) {
                Measure.print("Live heap after %d intervals: %.1f MB", index + 1, Measure.liveMegabytes());
            }
        }
        warm.print("Warm");
        cold.print("Cold");
        warmRoundsOnly.print("Warm, rounds only");
        coldRoundsOnly.print("Cold, rounds only");
    }

    private static Profile day(Grid grid) {
        double peak = grid.buses().stream().mapToDouble(Bus::loadMw).sum();
        double[] load = IntStream.range(0, INTERVALS)
                .mapToDouble(index -> peak * (0.85 - 0.15 * Math.cos(2 * Math.PI * index / INTERVALS)))
                .toArray();
        List<Instant> starts = IntStream.range(0, INTERVALS)
                .mapToObj(index -> Instant.EPOCH.plusSeconds(300L * index))
                .toList();
        return new Profile(
                starts, Instant.EPOCH.plus(Duration.ofDays(1)), List.of(new Series(Series.Kind.LOAD, "", load)));
    }
}
