package io.tacit.bench;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.Imported;
import io.tacit.formats.Importer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Times the import of each path, from the disk to a checked grid: once in a cold JVM, then the median of repeats. */
public final class ParseBenchmark {
    private static final int REPEATS = 9;

    private ParseBenchmark() {}

    public static void main(String[] paths) {
        if (paths.length == 0) {
            System.err.println("usage: ./tacit-bench parse PATH...");
            System.exit(2);
        }
        for (String path : paths) {
            long cpuBefore = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            double first = millis(path);
            double firstCpu = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpuBefore) / 1e6;
            double[] repeats = DoubleStream.generate(() -> millis(path))
                    .limit(REPEATS)
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d buses; first %.0f ms (%.0f ms of its thread's CPU), then a median of %.0f ms%n",
                    Path.of(path).getFileName(),
                    read(path).grid().buses().size(),
                    first,
                    firstCpu,
                    repeats[REPEATS / 2]);
        }
    }

    private static double millis(String path) {
        long start = System.nanoTime();
        read(path);
        return (System.nanoTime() - start) / 1e6;
    }

    private static Imported read(String path) {
        return Importer.readPaths(List.of(Path.of(path)), ImportOptions.DEFAULT);
    }
}
