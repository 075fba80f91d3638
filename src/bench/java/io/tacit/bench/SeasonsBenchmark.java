package io.tacit.bench;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.DispatchedWindow;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Imported;
import io.tacit.formats.Importer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Commits and dispatches a week of RTS-GMLC in each season, with all its equipment, in windows of 48 hours that keep 24, to
 * a gap of 1%. {@code -Dtacit.solver=central} sets the solver of the dispatch. It fails if an hour has no schedule.
 */
public final class SeasonsBenchmark {
    private static final List<String> WEEKS = List.of("2020-01-15", "2020-04-15", "2020-07-15", "2020-10-15");
    private static final int HOURS = 168;

    private double searchSeconds;
    private double cost;
    private double widestGap;
    private int scheduled;
    private int starts;

    private SeasonsBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "seasons RTS-GMLC-FOLDER [FIRST-DAY...]");
        Imported imported =
                Importer.readPaths(List.of(Path.of(arguments[0])), ImportOptions.DEFAULT.withAllEquipment(true));
        int missing = 0;
        for (String day : arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : WEEKS) {
            missing += HOURS - new SeasonsBenchmark().week(imported, day);
        }
        if (missing > 0) {
            throw new IllegalStateException(missing + " hours have no schedule");
        }
    }

    /** Returns the hours that have a schedule. */
    private int week(Imported imported, String day) {
        String solver = System.getProperty("tacit.solver", "event-triggered");
        DispatchRequest request = DispatchRequest.builder()
                .solver(Solver.valueOf(solver.toUpperCase(Locale.ROOT).replace('-', '_')))
                .from(Instant.parse(day + "T00:00:00Z"))
                .intervals(HOURS)
                .horizon(48)
                .step(24)
                .commitment(true)
                .commitmentGap(0.01)
                .build();
        long began = System.nanoTime();
        Dispatcher dispatcher = Dispatcher.of(imported.grid(), imported.profile(), request);
        dispatcher.onCommitmentProgress(progress -> searchSeconds += progress.finished() ? progress.seconds() : 0);
        Carryover carryover = dispatcher.start();
        for (int index = 0; index < HOURS; ) {
            DispatchedWindow window = dispatcher.dispatchWindow(index, carryover, () -> false);
            window.kept().stream().map(Dispatched::result).forEach(this::add);
            index += window.kept().size();
            carryover = window.next();
        }
        Measure.print(
                "%s: %d of %d hours scheduled in %.1f s, of which the search took %.1f s; cost %.0f, %d starts, widest gap %.2f%%",
                day, scheduled, HOURS, (System.nanoTime() - began) / 1e9, searchSeconds, cost, starts, 100 * widestGap);
        return scheduled;
    }

    private void add(IntervalResult result) {
        result.warnings().forEach(warning -> Measure.print("  hour %d: %s", result.index(), warning));
        if (result.commitment() == null) {
            Measure.print("  hour %d: %s", result.index(), String.valueOf(result.explanation()));
            return;
        }
        scheduled++;
        cost += result.cost();
        starts += result.commitment().starts().size();
        widestGap = Math.max(
                widestGap, Objects.requireNonNullElse(result.commitment().relativeGap(), Double.POSITIVE_INFINITY));
    }
}
