package io.tacit.bench;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.LoadPlan;
import io.tacit.dispatch.study.Study;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Importer;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.powerflow.Network;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the benchmarks share: reading a case, timing, and weighing the heap. */
final class Measure {
    private static final double WARM_UP_MILLIS = 1500;
    private static final int REPEATS = 5;

    private Measure() {}

    static Grid grid(Path path) {
        return Importer.readPaths(List.of(path), ImportOptions.DEFAULT).grid();
    }

    /** The median of five runs after a warm-up; a task that outlasts the warm-up by itself is timed once more,
     * unless it is so long that warming up makes no difference. */
    static double medianMillis(Runnable task) {
        double first = millis(task);
        if (first > 3 * WARM_UP_MILLIS) {
            return first;
        }
        for (double spent = first; spent < WARM_UP_MILLIS; ) {
            spent += millis(task);
        }
        double[] times = DoubleStream.generate(() -> millis(task))
                .limit(first > WARM_UP_MILLIS ? 1 : REPEATS)
                .sorted()
                .toArray();
        return times[times.length / 2];
    }

    static double millis(Runnable task) {
        long start = System.nanoTime();
        task.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** After a full collection. */
    static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    static double geometricMean(List<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }

    static double median(List<Double> values) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    static double messagesPerAgent(IntervalResult.Communication counts) {
        return (double) (counts.broadcasts() + counts.coordinationMessages()) / Math.max(counts.agents(), 1);
    }

    static int closingSteps(Dispatched interval) {
        return interval.log() == null
                ? 0
                : interval.log().epochs().stream()
                        .mapToInt(CommunicationLog.Epoch::closingSteps)
                        .sum();
    }

    static void print(String format, Object... values) {
        System.out.println(new Formatter(Locale.ROOT).format(format, values));
    }

    static void requireArguments(String[] arguments, String usage) {
        if (arguments.length == 0) {
            System.err.println("usage: ./tacit-bench " + usage);
            System.exit(2);
        }
    }

    /** Passed to a solve as its check for cancellation, it samples the live heap from inside. */
    static final class HeapProbe implements BooleanSupplier {
        private static final long PAUSE_NANOS = 3_000_000;

        private double peakMegabytes;
        private long next = System.nanoTime();
        private long pause = PAUSE_NANOS;

        @Override
        public synchronized boolean getAsBoolean() {
            if (System.nanoTime() - next >= 0) {
                peakMegabytes = Math.max(peakMegabytes, liveMegabytes());
                pause += pause / 8;
                next = System.nanoTime() + pause;
            }
            return false;
        }

        synchronized double peakMegabytes() {
            return peakMegabytes;
        }
    }

    static String caseName(Path file) {
        return file.getFileName().toString().replaceFirst("^pglib_opf_case", "").replaceFirst("\\.m$", "");
    }

    /** The run's first window, as a solver gets it. */
    static Window window(Grid grid, Profile profile, DispatchRequest request) {
        Study study = new Study(grid, profile, request);
        Network network = new Network(grid, new BitSet());
        LoadPlan loads = new LoadPlan(study);
        return Window.of(new WindowInputs(
                study,
                IntStream.range(0, study.horizon.lengthFrom(0))
                        .mapToObj(index -> new Interval(study, index, network, loads.demand(index)))
                        .toList(),
                Dispatcher.of(grid, profile, request).start()));
    }

    static IntervalResult requireOptimal(IntervalResult result) {
        if (result.status() != IntervalResult.Status.OPTIMAL) {
            throw new IllegalStateException("interval " + result.index() + ": " + result.explanation());
        }
        return result;
    }

    static void requireSameCost(String name, double cost, double peerCost) {
        if (!(Math.abs(peerCost - cost) <= 1e-6 * Math.abs(cost))) {
            throw new IllegalStateException(name + ": HiGHS gives " + peerCost + " and Tacit " + cost);
        }
    }
}
