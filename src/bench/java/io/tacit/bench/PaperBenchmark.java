package io.tacit.bench;

import io.tacit.agents.Graph;
import io.tacit.agents.PublishedAlgorithm;
import io.tacit.agents.Transcript;
import io.tacit.harness.PaperExample;
import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The paper's experiment on twelve problems of its kind: the messages for each agent until the cost is within 1e-10 of
 * the optimum and stays there. It plots each method's median error against messages.
 */
public final class PaperBenchmark {
    private static final double TARGET = 1e-10;
    private static final int MOST_ROUNDS = 10_000;
    private static final int PLOTTED_MESSAGES = 2000;
    private static final double SMALLEST_PLOTTED = 1e-13;
    private static final Color[] COLOURS = {
        new Color(0x999999), new Color(0xE69F00), new Color(0x56B4E9), new Color(0x0072B2)
    };

    private record Sample(double messages, double error) {}

    private PaperBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Measure.requireArguments(arguments, "paper PROBLEMS.jsonl [PLOT.png]");
        Map<String, Function<PaperExample, List<Sample>>> methods = new LinkedHashMap<>();
        methods.put("Published, periodic", example -> published(example, PublishedAlgorithm.PERIODIC));
        methods.put("Published, event-triggered", example -> published(example, k -> 10 * Math.exp(-0.01 * (k + 1))));
        methods.put("Epochs, periodic", example -> inEpochs(example, true));
        methods.put("Epochs, event-triggered", example -> inEpochs(example, false));

        XYChart chart = chart();
        List<PaperExample> examples = PaperExample.parse(Files.readString(Path.of(arguments[0])));
        methods.forEach((name, method) -> {
            List<List<Sample>> runs = examples.stream().map(method).toList();
            List<Double> needed =
                    runs.stream().map(PaperBenchmark::messagesToTarget).toList();
            Measure.print(
                    "| %s | %d | %.0f | %s |",
                    name,
                    needed.stream().filter(Double::isFinite).count(),
                    Measure.median(needed),
                    needed.stream()
                            .map(count -> Double.isFinite(count) ? Long.toString(Math.round(count)) : "never")
                            .collect(Collectors.joining(", ")));
            // Unevenly spaced, or XChart would put its ticks on the samples and not on round numbers.
            double[] messages = IntStream.rangeClosed(0, 400)
                    .mapToDouble(step -> PLOTTED_MESSAGES * Math.pow(step / 400.0, 1.5))
                    .toArray();
            double[] errors = Arrays.stream(messages)
                    .map(sent -> Measure.median(
                            runs.stream().map(run -> errorAfter(run, sent)).toList()))
                    .toArray();
            chart.addSeries(name, messages, errors)
                    .setMarker(SeriesMarkers.NONE)
                    .setLineStyle(new BasicStroke(2));
        });
        if (arguments.length > 1) {
            BitmapEncoder.saveBitmap(chart, arguments[1], BitmapEncoder.BitmapFormat.PNG);
        }
    }

    /** With the paper's steps, α = 0.15 and β = 1.2. */
    private static List<Sample> published(PaperExample example, IntToDoubleFunction thresholds) {
        int agents = example.agents().size();
        PublishedAlgorithm run = new PublishedAlgorithm(
                example.agents(), 1, 1, Graph.ring(agents), new PublishedAlgorithm.StepSizes(0.15, 1.2), thresholds);
        List<Sample> samples = new ArrayList<>(List.of(new Sample(0, example.errorAt(run::x))));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            run.round();
            samples.add(new Sample((double) run.broadcasts() / agents, example.errorAt(run::x)));
        }
        return samples;
    }

    /** Sampled after each epoch, with the coordinator's messages counted. */
    private static List<Sample> inEpochs(PaperExample example, boolean periodic) {
        List<Sample> samples = new ArrayList<>(List.of(new Sample(0, example.errorAt(agent -> new double[1]))));
        int[] rounds = {0};
        var coordinator =
                example.coordinator(example.host(), periodic, false, TARGET / 20, () -> rounds[0] >= MOST_ROUNDS);
        Transcript transcript = coordinator.transcript();
        coordinator.run(epoch -> {
            rounds[0] = transcript.rounds();
            samples.add(new Sample(
                    (double) (transcript.broadcastCount() + transcript.coordinationMessages())
                            / example.agents().size(),
                    example.error(epoch.quantities())));
        });
        return samples;
    }

    private static double messagesToTarget(List<Sample> run) {
        double messages = Double.POSITIVE_INFINITY;
        for (int i = run.size() - 1; i >= 0 && run.get(i).error() <= TARGET; i--) {
            messages = run.get(i).messages();
        }
        return messages;
    }

    private static double errorAfter(List<Sample> run, double messages) {
        return Math.max(
                run.stream()
                        .takeWhile(sample -> sample.messages() <= messages)
                        .reduce((earlier, later) -> later)
                        .orElseThrow()
                        .error(),
                SMALLEST_PLOTTED);
    }

    private static XYChart chart() {
        XYChart chart = new XYChartBuilder()
                .width(900)
                .height(560)
                .xAxisTitle("Messages for each agent")
                .yAxisTitle("Error in cost, median over the problems")
                .build();
        chart.getStyler().setYAxisLogarithmic(true);
        chart.getStyler().setYAxisLogarithmicDecadeOnly(true);
        chart.getStyler().setYAxisDecimalPattern("0E0");
        chart.getStyler().setPlotGridLinesVisible(false);
        chart.getStyler().setXAxisTickMarkSpacingHint(80);
        chart.getStyler()
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setChartBackgroundColor(Color.WHITE)
                .setSeriesColors(COLOURS);
        return chart;
    }
}
