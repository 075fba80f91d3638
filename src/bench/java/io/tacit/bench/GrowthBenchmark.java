package io.tacit.bench;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Grid;
import java.util.function.BooleanSupplier;

/** Whole solves of generated grids of 1,000 to 100,000 agents: their time, and the heap above the grid's own. */
public final class GrowthBenchmark {
    private GrowthBenchmark() {}

    public static void main(String[] arguments) {
        for (int agents = 1000; agents <= 100_000; agents *= 10) {
            Grid grid = GeneratedGrid.of(agents);
            double millis = Measure.medianMillis(() -> solve(grid, () -> false));
            double before = Measure.liveMegabytes();
            Measure.HeapProbe heap = new Measure.HeapProbe();
            IntervalResult result = solve(grid, heap);
            Measure.print(
                    "%d agents: %s in %d rounds and %.0f ms, %.1f MB of heap",
                    agents, result.status(), result.communication().rounds(), millis, heap.peakMegabytes() - before);
        }
    }

    private static IntervalResult solve(Grid grid, BooleanSupplier probe) {
        Dispatcher dispatcher = Dispatcher.of(
                grid, null, DispatchRequest.builder().fallback(false).build());
        return dispatcher.dispatch(0, dispatcher.start(), probe).result();
    }
}
