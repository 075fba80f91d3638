package io.tacit.bench;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Times Tacit's three solvers and HiGHS on every MATPOWER case in some folders, from the parsed grid to the certified
 * answer, and sums up each folder. With {@code --rounds-only} the agents take no closing steps, and only messages are
 * compared.
 */
public final class SolversBenchmark {
    private static final int AGENTS_WORTH_COMPARING = 10;

    private final boolean roundsOnly;
    private final List<Double> messageRatios = new ArrayList<>();
    private final List<Double> roundRatios = new ArrayList<>();
    private final List<Double> agentsOverHighs = new ArrayList<>();
    private final List<Double> centralOverHighs = new ArrayList<>();
    private final List<String> table = new ArrayList<>();

    private SolversBenchmark(boolean roundsOnly) {
        this.roundsOnly = roundsOnly;
    }

    public static void main(String[] arguments) throws IOException {
        Measure.requireArguments(arguments, "solvers [--rounds-only] FOLDER...");
        for (String folder : arguments) {
            if (!folder.equals("--rounds-only")) {
                SolversBenchmark benchmark =
                        new SolversBenchmark(List.of(arguments).contains("--rounds-only"));
                try (Stream<Path> files = Files.walk(Path.of(folder))) {
                    files.filter(file -> file.toString().endsWith(".m"))
                            .sorted(Comparator.comparingInt(
                                    file -> Measure.grid(file).buses().size()))
                            .forEach(benchmark::add);
                }
                benchmark.print(folder);
            }
        }
    }

    private void add(Path file) {
        Grid grid = Measure.grid(file);
        String name = file.getFileName()
                .toString()
                .replaceFirst("^pglib_opf_case", "")
                .replaceFirst("\\.m$", "");
        Measure.HeapProbe heap = new Measure.HeapProbe();
        Dispatched triggered = solve(grid, Solver.EVENT_TRIGGERED, roundsOnly ? () -> false : heap);
        IntervalResult periodic = solve(grid, Solver.PERIODIC, () -> false).result();
        IntervalResult central = solve(grid, Solver.CENTRAL, () -> false).result();
        for (IntervalResult result : List.of(triggered.result(), periodic, central)) {
            if (result.status() != IntervalResult.Status.OPTIMAL) {
                table.add("| " + name + " | " + result.solvedBy() + ": " + result.status() + " |");
                return;
            }
        }
        IntervalResult.Communication counts = triggered.result().communication();
        double messageRatio = Measure.messagesPerAgent(counts) / Measure.messagesPerAgent(periodic.communication());
        if (counts.agents() >= AGENTS_WORTH_COMPARING) {
            messageRatios.add(messageRatio);
            roundRatios.add((double) counts.rounds() / periodic.communication().rounds());
        }
        String talk = String.format(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.0f | %.2f | %.1f |",
                name,
                counts.agents(),
                counts.rounds(),
                Measure.closingSteps(triggered),
                Measure.messagesPerAgent(counts),
                messageRatio,
                counts.bytes() / 1e6);
        table.add(
                roundsOnly
                        ? talk
                        : talk
                                + times(grid, central.costPerHour())
                                + String.format(Locale.ROOT, " %.0f |", heap.peakMegabytes()));
    }

    private String times(Grid grid, double cost) {
        double[] millis = Arrays.stream(Solver.values())
                .mapToDouble(solver -> Measure.medianMillis(() -> solve(grid, solver, () -> false)))
                .toArray();
        String peer = "";
        if (HighsPeer.takes(grid)) {
            double peerCost = HighsPeer.solve(grid);
            if (!(Math.abs(peerCost - cost) <= 1e-6 * Math.abs(cost))) {
                throw new IllegalStateException(grid.name() + ": HiGHS gives " + peerCost + " and Tacit " + cost);
            }
            double peerMillis = Measure.medianMillis(() -> HighsPeer.solve(grid));
            agentsOverHighs.add(millis[0] / peerMillis);
            centralOverHighs.add(millis[2] / peerMillis);
            peer = String.format(Locale.ROOT, "%.1f", peerMillis);
        }
        return String.format(Locale.ROOT, " %.1f | %.1f | %.1f | %s |", millis[0], millis[1], millis[2], peer);
    }

    private Dispatched solve(Grid grid, Solver solver, BooleanSupplier probe) {
        Dispatcher dispatcher = Dispatcher.of(
                grid,
                null,
                DispatchRequest.builder()
                        .solver(solver)
                        .fallback(false)
                        .closingSteps(!roundsOnly)
                        .build());
        return dispatcher.dispatch(0, dispatcher.start(), probe);
    }

    /** All at once, since HiGHS prints a banner for each solve. */
    private void print(String folder) {
        Measure.print("%n%s%n", folder);
        Measure.print(
                "| Case | Agents | Rounds | Closing steps | Messages per agent | Of periodic's | MB sent |%s",
                roundsOnly ? "" : " Event-triggered ms | Periodic ms | Central ms | HiGHS ms | Heap MB |");
        Measure.print("|---%s|", "|--:".repeat(roundsOnly ? 6 : 11));
        table.forEach(System.out::println);
        Measure.print(
                "%nAgainst periodic, over %d cases with %d or more agents: messages %.3f (geometric mean), %.3f (median); rounds %.2f",
                messageRatios.size(),
                AGENTS_WORTH_COMPARING,
                Measure.geometricMean(messageRatios),
                Measure.median(messageRatios),
                Measure.geometricMean(roundRatios));
        if (!agentsOverHighs.isEmpty()) {
            Measure.print(
                    "Time against HiGHS, over %d cases: agents %.3f (geometric mean), %.2f (worst); central %.3f, %.2f",
                    agentsOverHighs.size(),
                    Measure.geometricMean(agentsOverHighs),
                    Collections.max(agentsOverHighs),
                    Measure.geometricMean(centralOverHighs),
                    Collections.max(centralOverHighs));
        }
    }
}
