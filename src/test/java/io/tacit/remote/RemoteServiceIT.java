package io.tacit.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.tacit.formats.GridJson;
import io.tacit.harness.Client;
import io.tacit.harness.Instance;
import io.tacit.harness.Market;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged service with a broker: who is connected, a run, a live schedule, and the loss of an owner. */
@Tag("remote")
class RemoteServiceIT {
    @Test
    void runsAndLiveSchedulesMixRemoteAndLocalUnits(@TempDir Path folder) throws IOException {
        Cases.require("nats-server");
        try (Market market = new Market(folder, Cases.OWNERSHIP, false);
                Instance service = new Instance(
                        folder.resolve("service"),
                        Map.of(
                                "TACIT_BROKER_URL",
                                market.url(),
                                "TACIT_BROKER_CREDENTIALS",
                                market.operator().credentials().toString()))) {
            service.launch();
            market.start();
            Client client = service.awaitReady().client();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> connected(client).equals(List.of("east", "north", "south")));
            String grid = client.upload(
                    "/api/v1/grids",
                    Map.of(
                            "grid.json",
                            new String(GridJson.write(Cases.OWNERSHIP.operatorsGrid()), StandardCharsets.UTF_8)));

            String run = client.post("/api/v1/runs", Map.of("gridId", grid));
            assertThat(client.outcome(run).get(0).get("cost").asDouble())
                    .isCloseTo(
                            Cases.inOneProcess(Cases.GRID, Cases.request(""))
                                    .result()
                                    .cost(),
                            within(1e-6));
            assertThat(client.get("/api/v1/runs/" + run + "/intervals/0/communication")
                            .at("/wire/frames")
                            .asLong())
                    .isPositive();

            String live = client.post("/api/v1/live-schedules", Map.of("gridId", grid, "periodSeconds", 86_400));
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> client.get("/api/v1/live-schedules/" + live + "/setpoints")
                                    .get("generators")
                                    .size()
                            == 60);
            assertThat(market.noticesOf("north"))
                    .extracting(line -> line.contains("\"live\":true"))
                    .startsWith(false, true);

            market.kill("east");
            String degraded = client.post("/api/v1/runs", Map.of("gridId", grid));
            assertThat(client.outcome(degraded).get(0).get("heldIntervals").asInt())
                    .isEqualTo(1);
            assertThat(client.run(degraded).get("warnings").toString()).contains("The total cost is incomplete");
            await().atMost(Duration.ofMinutes(1)).until(() -> connected(client).equals(List.of("north", "south")));
        }
    }

    private static List<String> connected(Client client) {
        return client.list("/api/v1/owners").stream()
                .filter(owner -> owner.get("connected").asBoolean())
                .map(owner -> owner.get("name").asText())
                .toList();
    }
}
