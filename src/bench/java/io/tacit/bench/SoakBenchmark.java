package io.tacit.bench;

import io.tacit.harness.Soak;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** {@code ./tacit-bench soak [KILLS [SEED]]}: real kills, and every run compared with an uninterrupted one. */
public final class SoakBenchmark {
    private SoakBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        int kills = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 24;
        long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
        Path folder = Files.createTempDirectory("tacit-soak");
        System.out.println("Seed " + seed + ". If the soak fails, its data and log stay in " + folder);

        Soak.Result result = Soak.run(folder, kills, seed, System.out::println);

        System.out.printf(
                "%d kills: all %d runs completed, %d intervals identical to the uninterrupted run's, %d resumptions%n",
                kills, result.runs(), result.intervalsCompared(), result.resumptions());
        PathUtils.deleteDirectory(folder);
    }
}
