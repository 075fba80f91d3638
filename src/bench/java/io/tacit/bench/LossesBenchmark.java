package io.tacit.bench;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Grid;
import java.nio.file.Path;
import java.util.List;

/** Times each solver with and without losses, from the parsed grid to the certified answer, with no fallback. */
public final class LossesBenchmark {
    private LossesBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "losses CASE.m...");
        Measure.print(
                "| Case | Solver | Lossless ms | With losses ms | Ratio | Rounds | With losses | Loss MW | Status |");
        Measure.print("|---|---|---|---|---|---|---|---|---|");
        for (String file : arguments) {
            Grid grid = Measure.grid(Path.of(file));
            for (Solver solver : List.of(Solver.EVENT_TRIGGERED, Solver.COORDINATED, Solver.CENTRAL)) {
                // Both are warmed up before either is timed, so that neither pays for compiling what they share.
                Measure.medianMillis(() -> solve(grid, solver, true));
                double lossless = Measure.medianMillis(() -> solve(grid, solver, false));
                double lossy = Measure.medianMillis(() -> solve(grid, solver, true));
                IntervalResult result = solve(grid, solver, true);
                Measure.print(
                        "| %s | %s | %.1f | %.1f | %.1f | %d | %d | %.1f | %s |",
                        Path.of(file).getFileName(),
                        solver,
                        lossless,
                        lossy,
                        lossy / lossless,
                        solve(grid, solver, false).communication().rounds(),
                        result.communication().rounds(),
                        result.lossMw(),
                        result.status());
            }
        }
    }

    private static IntervalResult solve(Grid grid, Solver solver, boolean losses) {
        Dispatcher dispatcher = Dispatcher.of(
                grid,
                null,
                DispatchRequest.builder()
                        .solver(solver)
                        .fallback(false)
                        .losses(losses)
                        .build());
        return dispatcher.dispatch(0, dispatcher.start(), () -> false).result();
    }
}
