package io.tacit.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.formats.Json;
import io.tacit.grid.Grid;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times the command line as a user meets it, in a new process each time: the whole command on the textbook sample, and
 * {@code solveMillis} on MATPOWER cases beside the time of a warm HiGHS. With {@code --against LAUNCHER} another build
 * takes turns with this one.
 */
public final class ColdStartBenchmark {
    private static final int TEXTBOOK_RUNS = 15;
    private static final int CASE_RUNS = 5;
    private static final Pattern TIMES = Pattern.compile("(?m)^times (\\S+) (\\S+) (\\S+)$");

    /** In milliseconds. The processor's time is that of all threads, and of the launcher too. */
    private record Run(double wall, double processor, String out) {
        double solveMillis() {
            JsonNode interval = Json.parse(out.getBytes(StandardCharsets.UTF_8)).at("/intervals/0");
            return interval.path("solveMillis").asDouble();
        }
    }

    private final List<String> launchers = new ArrayList<>(List.of(System.getProperty("tacit.launcher", "./tacit")));
    private final List<String> report = new ArrayList<>();

    private ColdStartBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        ColdStartBenchmark benchmark = new ColdStartBenchmark();
        List<String> cases = List.of(arguments);
        if (cases.size() >= 2 && cases.get(0).equals("--against")) {
            benchmark.launchers.add(cases.get(1));
            cases = cases.subList(2, cases.size());
        }
        benchmark.timeTextbook();
        if (!cases.isEmpty()) {
            benchmark.timeCases(cases);
        }
        // All at once, since HiGHS prints a banner for each solve.
        benchmark.report.forEach(System.out::println);
    }

    private void timeTextbook() throws IOException {
        Path sample = Path.of(launchers.get(0)).resolveSibling("sample-grids/textbook");
        String[] command = {
            "solve",
            sample.resolve("generators.csv").toString(),
            "--request",
            sample.resolve("request.json").toString()
        };
        // The first run may build the application and its archive of classes.
        takeTurns(1, command);
        List<List<Run>> runs = takeTurns(TEXTBOOK_RUNS, command);
        add("%n| Textbook sample | Whole command ms | Processor ms |%n|---|--:|--:|");
        for (int build = 0; build < launchers.size(); build++) {
            add(
                    "| %s | %.0f | %.0f |",
                    name(build), median(runs.get(build), Run::wall), median(runs.get(build), Run::processor));
        }
    }

    private void timeCases(List<String> files) throws IOException {
        List<List<Double>> ratios = launchers.stream()
                .<List<Double>>map(launcher -> new ArrayList<>())
                .toList();
        add(
                "%n| Case | Build | Whole command ms | Processor ms | solveMillis | HiGHS ms | Of HiGHS's |%n|---|---|--:|--:|--:|--:|--:|");
        for (String file : files) {
            List<List<Run>> runs = takeTurns(CASE_RUNS, "solve", "--json", file);
            Grid grid = Measure.grid(Path.of(file));
            double peer = HighsPeer.takes(grid) ? Measure.medianMillis(() -> HighsPeer.solve(grid)) : Double.NaN;
            for (int build = 0; build < launchers.size(); build++) {
                double solve = median(runs.get(build), Run::solveMillis);
                add(
                        "| %s | %s | %.0f | %.0f | %.0f | %s |",
                        Path.of(file).getFileName(),
                        name(build),
                        median(runs.get(build), Run::wall),
                        median(runs.get(build), Run::processor),
                        solve,
                        Double.isNaN(peer) ? "|" : String.format(Locale.ROOT, "%.0f | %.2f", peer, solve / peer));
                if (!Double.isNaN(peer)) {
                    ratios.get(build).add(solve / peer);
                }
            }
        }
        for (int build = 0; build < launchers.size() && !ratios.get(build).isEmpty(); build++) {
            List<Double> own = ratios.get(build);
            add(
                    "%n%s against HiGHS, over %d cases: %.2f (geometric mean), %.2f (worst)",
                    name(build), own.size(), Measure.geometricMean(own), Collections.max(own));
        }
    }

    /** The runs of each launcher. They alternate, so that a change in the machine's load falls on all alike. */
    private List<List<Run>> takeTurns(int count, String... arguments) throws IOException {
        List<List<Run>> runs =
                launchers.stream().<List<Run>>map(launcher -> new ArrayList<>()).toList();
        for (int turn = 0; turn < count; turn++) {
            for (int build = 0; build < launchers.size(); build++) {
                runs.get(build).add(run(launchers.get(build), arguments));
            }
        }
        return runs;
    }

    /** Java cannot ask for the processor time of a process that has ended, and the shell can. */
    private static Run run(String launcher, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("bash", "-c", "TIMEFORMAT='times %R %U %S'; time \"$@\"", "bash", launcher));
        command.addAll(List.of(arguments));
        Path log = Files.createTempFile("tacit-cold-start", ".log");
        try {
            Process process =
                    new ProcessBuilder(command).redirectError(log.toFile()).start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            Matcher times = TIMES.matcher(Files.readString(log));
            if (status != 0 || !times.find()) {
                throw new IOException(
                        String.join(" ", arguments) + " ended with status " + status + ":\n" + Files.readString(log));
            }
            return new Run(millis(times.group(1)), millis(times.group(2)) + millis(times.group(3)), out);
        } finally {
            Files.delete(log);
        }
    }

    private static double millis(String seconds) {
        return 1000 * Double.parseDouble(seconds.replace(',', '.'));
    }

    private static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
        return Measure.median(runs.stream().map(figure::applyAsDouble).toList());
    }

    private static String name(int build) {
        return build == 0 ? "This build" : "The other";
    }

    private void add(String format, Object... values) {
        report.add(new Formatter(Locale.ROOT).format(format, values).toString());
    }
}
