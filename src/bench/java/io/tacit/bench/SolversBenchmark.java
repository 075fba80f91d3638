package io.tacit.bench;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Grid;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Times Tacit's solvers and HiGHS on MATPOWER cases, from the parsed grid to the certified answer. */
public final class SolversBenchmark {
    private static final List<Solver> SOLVERS = List.of(Solver.EVENT_TRIGGERED, Solver.COORDINATED, Solver.CENTRAL);

    private final Map<Solver, List<Double>> overHighs = new EnumMap<>(Solver.class);
    private final List<String> table = new ArrayList<>();

    private SolversBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "solvers CASE...");
        SolversBenchmark benchmark = new SolversBenchmark();
        Arrays.stream(arguments).map(Path::of).forEach(benchmark::add);
        benchmark.print();
    }

    private void add(Path file) {
        Grid grid = Measure.grid(file);
        Map<Solver, IntervalResult> results = new EnumMap<>(Solver.class);
        double[] millis = SOLVERS.stream()
                .mapToDouble(solver -> Measure.medianMillis(() -> results.put(solver, solve(grid, solver))))
                .toArray();
        String peer = "";
        if (HighsPeer.takes(grid)) {
            double[] peerCost = new double[1];
            double peerMillis = Measure.medianMillis(() -> peerCost[0] = HighsPeer.solve(grid));
            for (int s = 0; s < millis.length; s++) {
                Measure.requireSameCost(grid.name(), results.get(SOLVERS.get(s)).cost(), peerCost[0]);
                overHighs
                        .computeIfAbsent(SOLVERS.get(s), first -> new ArrayList<>())
                        .add(millis[s] / peerMillis);
            }
            peer = String.format(Locale.ROOT, "%.1f", peerMillis);
        }
        IntervalResult.Communication counts =
                results.get(Solver.EVENT_TRIGGERED).communication();
        table.add(String.format(
                Locale.ROOT,
                "| %s | %d | %d | %s | %.1f | %.1f | %.1f | %s |",
                Measure.caseName(file),
                counts.agents(),
                counts.rounds(),
                counts.certifiedBy(),
                millis[0],
                millis[1],
                millis[2],
                peer));
    }

    private static IntervalResult solve(Grid grid, Solver solver) {
        Dispatcher dispatcher = Dispatcher.of(
                grid,
                null,
                DispatchRequest.builder().solver(solver).fallback(false).build());
        return Measure.requireOptimal(
                dispatcher.dispatch(0, dispatcher.start(), () -> false).result());
    }

    /** All at once, since HiGHS prints a banner for each solve. */
    private void print() {
        Measure.print(
                "| Case | Agents | Rounds | Certified by | Event-triggered ms | Coordinated ms | Central ms | HiGHS ms |");
        Measure.print("|---|--:|--:|---|--:|--:|--:|--:|");
        table.forEach(System.out::println);
        overHighs.forEach((solver, ratios) -> Measure.print(
                "%s, of HiGHS's time over %d cases: %.3f (geometric mean), %.2f (worst)",
                solver, ratios.size(), Measure.geometricMean(ratios), Collections.max(ratios)));
    }
}
