package io.tacit.bench;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Importer;
import io.tacit.formats.Json;
import io.tacit.formats.RequestJson;
import io.tacit.grid.Grid;
import io.tacit.harness.Market;
import io.tacit.harness.Ownership;
import io.tacit.remote.Broker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/**
 * {@code ./tacit-bench remote CASE [OWNERS]}: one interval across this process and one for each owner, through a real
 * broker on loopback. The generators, whose costs must be polynomial, are dealt out in turn. Every frame passes a
 * proxy, which for the last rows delays it. One unlisted interval warms the processes up.
 */
public final class RemoteBenchmark {
    private static final String ROW = "%-16s %-8s %8s %8s %7s %11s %8s %10s %12s %11s%n";

    private static final Duration DELAY = Duration.ofMillis(20);

    private RemoteBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Grid grid = Importer.readPaths(List.of(Path.of(arguments[0])), ImportOptions.DEFAULT)
                .grid();
        List<String> owners = new ArrayList<>(List.of(""));
        IntStream.rangeClosed(1, arguments.length > 1 ? Integer.parseInt(arguments[1]) : 3)
                .forEach(owner -> owners.add("owner" + owner));
        Ownership ownership = new Ownership(grid, owners);
        Path folder = Files.createTempDirectory("tacit-remote");
        try (Market market = new Market(folder, ownership, true);
                Broker broker = Broker.connect(market.start().operator(), note -> {})) {
            first(Dispatcher.of(ownership.operatorsGrid(), null, DispatchRequest.DEFAULT, broker.forStudies()));
            System.out.printf(
                    ROW,
                    "solver",
                    "closing",
                    "delay ms",
                    "seconds",
                    "rounds",
                    "broadcasts",
                    "frames",
                    "bytes",
                    "sync frames",
                    "sync bytes");
            for (boolean closing : new boolean[] {true, false}) {
                CommunicationLog.Wire triggered = measure(ownership, broker, "event-triggered", closing, Duration.ZERO);
                CommunicationLog.Wire periodic = measure(ownership, broker, "periodic", closing, Duration.ZERO);
                System.out.printf(
                        "Event-triggered over periodic: %.2f of the frames, %.2f of the bytes%n",
                        (double) triggered.frames() / periodic.frames(), (double) triggered.bytes() / periodic.bytes());
            }
            measure(ownership, broker, "coordinated", true, Duration.ZERO);
            market.tap().delay(DELAY);
            measure(ownership, broker, "event-triggered", true, DELAY);
            measure(ownership, broker, "coordinated", true, DELAY);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static CommunicationLog.Wire measure(
            Ownership ownership, Broker broker, String solver, boolean closing, Duration delay) {
        String json = "{\"solver\": \"%s\", \"closingSteps\": %s, \"fallback\": false, \"timeLimitSeconds\": 600}"
                .formatted(solver, closing);
        DispatchRequest request = RequestJson.read(Json.parse(json.getBytes(StandardCharsets.UTF_8)));
        Dispatched split = first(Dispatcher.of(ownership.operatorsGrid(), null, request, broker.forStudies()));
        Dispatched whole = first(Dispatcher.of(ownership.whole(), null, request));
        IntervalResult result = split.result();
        if (result.status() != IntervalResult.Status.OPTIMAL
                || !result.generators().equals(whole.result().generators())
                || !split.log().broadcasts().equals(whole.log().broadcasts())) {
            throw new IllegalStateException(
                    "Not the optimum of one process: " + result.status() + " " + result.warnings());
        }
        CommunicationLog.Wire wire = split.log().wire();
        System.out.printf(
                ROW,
                solver,
                closing,
                delay.toMillis(),
                "%.2f".formatted(result.solveMillis() / 1000),
                result.communication().rounds(),
                result.communication().broadcasts(),
                wire.frames(),
                wire.bytes(),
                wire.synchronisationFrames(),
                wire.synchronisationBytes());
        return wire;
    }

    private static Dispatched first(Dispatcher dispatcher) {
        return dispatcher.dispatch(0, dispatcher.start(), () -> false);
    }
}
