package io.tacit.bench;

import io.tacit.harness.Client;
import io.tacit.harness.Instance;
import io.tacit.harness.UploadedStudy;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** {@code ./tacit-bench console CASE}: how long the console waits for the server, on a large grid and on a long run. */
public final class ConsoleBenchmark {
    private static final int REPEATS = 9;
    private static final int BUSES_OF_THE_LONG_RUN = 30;

    private ConsoleBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length != 1) {
            System.err.println("usage: tacit-bench console CASE");
            System.exit(2);
        }
        Path file = Path.of(arguments[0]);
        Path folder = Files.createTempDirectory("tacit-console");
        try (Instance tacit = new Instance(folder, Map.of())) {
            Client client = tacit.launch().awaitReady().client();
            String grid =
                    client.upload("/api/v1/grids", Map.of(file.getFileName().toString(), Files.readString(file)));
            String wide = finished(client, client.post("/api/v1/runs", Map.of("gridId", grid)));
            String lengthy = finished(
                    client,
                    UploadedStudy.upload(client, BUSES_OF_THE_LONG_RUN).submit(client, UploadedStudy.MOST_INTERVALS));

            System.out.printf("%-36s %9s %10s %7s%n", "Answer", "first, ms", "median, ms", "kB");
            String interval = "runs/" + wide + "/intervals/0";
            time(client, "Merit order", "grids/" + grid + "/merit-order");
            time(client, "Branches, searched and sorted", "grids/" + grid + "/tables/branches?search=1&sort=id");
            time(client, "Interval", interval);
            time(client, "Buses by price", interval + "/tables/buses?sort=-price");
            time(client, "Diagram", interval + "/diagram");
            time(client, "Conversation", "conversations/" + wide + "/0");
            time(client, "Raster", "conversations/" + wide + "/0/raster");
            time(client, "Charts of 2,000 intervals", "runs/" + lengthy + "/timeline");
            time(client, "The same, following a bus", "runs/" + lengthy + "/timeline?bus=1");
        }
        PathUtils.deleteDirectory(folder);
    }

    private static String finished(Client client, String run) {
        client.outcome(run);
        return run;
    }

    private static void time(Client client, String title, String path) throws Exception {
        double[] millis = new double[REPEATS];
        int length = 0;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            long started = System.nanoTime();
            HttpResponse<String> answer = client.send(client.request("/api/console/" + path));
            millis[repeat] = (System.nanoTime() - started) / 1e6;
            if (answer.statusCode() != 200) {
                throw new IllegalStateException(path + ": " + answer.body());
            }
            length = answer.body().length();
        }
        double first = millis[0];
        Arrays.sort(millis);
        System.out.printf("%-36s %9.0f %10.0f %7.0f%n", title, first, millis[REPEATS / 2], length / 1e3);
    }
}
