package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.database.Login;
import io.tacit.harness.Client;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Uses a service until it has stored a little of everything. A release that stores something new adds it here. */
final class SampleHistory {
    /** The label of a run over the profile, and of the same run left half done and left waiting. */
    static final String DAY = "day";

    private static final String API = "/api/v1";
    private static final int DONE_BEFORE_THE_KILL = 3;

    private final Client client;
    private final String grid;
    private final String profile;

    /** Imports a grid, and gives it two more versions and a profile. */
    SampleHistory(Client client) throws IOException, InterruptedException {
        this.client = client;
        for (JsonNode sample : client.list(API + "/grids")) {
            if (!sample.path("name").asText().equals("textbook")) {
                send("DELETE", "/grids/" + sample.path("id").asText(), "");
            }
        }
        grid = client.upload(API + "/grids", files(CommandLineSurface.GRID));
        client.upload(API + "/grids/" + grid + "/versions", files(List.of("larger-wind-farm.csv")));
        send("PATCH", "/grids/" + grid, "{\"name\": \"Four \\\"buses\\\"\"}");
        profile = client.upload(API + "/grids/" + grid + "/profiles", files(List.of("day.csv")));
    }

    /** Returns the secrets by the keys' names. */
    JsonNode addKeys() throws IOException, InterruptedException {
        ObjectNode secrets = JsonTrees.JSON.createObjectNode();
        for (String name : List.of("viewer", "operator", "revoked")) {
            boolean revoked = name.equals("revoked");
            JsonNode key = send(
                    "POST", "/keys", "{\"name\": \"%s\", \"role\": \"%s\"}".formatted(name, revoked ? "viewer" : name));
            secrets.set(name, key.path("secret"));
            if (revoked) {
                send("DELETE", "/keys/" + key.path("id").asText(), "");
            }
        }
        return secrets;
    }

    /** Returns the grid with a remote unit, which has every field of the JSON format. */
    String addGridWithOwner() throws IOException, InterruptedException {
        List<String> names = new ArrayList<>(CommandLineSurface.GRID);
        names.add("owners.csv");
        String id = client.upload(API + "/grids", files(names));
        return client.send(client.request(API + "/grids/" + id + "/export")).body();
    }

    void addFinishedRuns() throws IOException, InterruptedException {
        String last = "";
        for (String name : CommandLineSurface.requests()) {
            ObjectNode body = (ObjectNode) JsonTrees.JSON.readTree(Release.input(name));
            body.put("gridId", grid).put("gridVersion", 1).put("label", name);
            last = send("POST", "/runs", body.toString()).path("id").asText();
            client.outcome(last);
        }
        client.outcome(client.post(API + "/runs/" + last + "/replay", Map.of()));
        client.outcome(submitDay());
    }

    /** Two ticks with missed ones between them, from a forecast and measurements. It ends paused. */
    void addLiveSchedule(Login database) throws IOException, InterruptedException, SQLException {
        String schedule = "/live-schedules/"
                + client.post(
                        API + "/live-schedules",
                        Map.of(
                                "gridId",
                                grid,
                                "profileId",
                                profile,
                                "periodSeconds",
                                5,
                                "paused",
                                true,
                                "label",
                                "live"));
        send(
                "POST",
                schedule + "/measurements",
                "{\"loadMw\": 250, \"availableMw\": {\"WIND\": 20}, \"outputsMw\": {\"COAL\": 160}}");
        send("POST", schedule + "/resume", "");
        awaitTicks(schedule, 1);
        TableDump.execute(database, "begin; lock table live_schedule; select pg_sleep(10); commit");
        awaitTicks(schedule, 2);
        send("POST", schedule + "/pause", "");
    }

    /** Leaves the one worker stuck in the middle of a run, with one run cancelled and one waiting behind it. */
    void addUnfinishedRuns(Login database) throws SQLException {
        TableDump.execute(database, """
                create function refuse() returns trigger language plpgsql
                    as $$ begin raise exception using errcode = 'cannot_connect_now'; end $$;
                create trigger outage before insert on run_interval
                    for each row when (new.position = %d) execute function refuse()""".formatted(DONE_BEFORE_THE_KILL));
        String stuck = submitDay();
        await().atMost(Duration.ofMinutes(1)).until(() -> client.intervalsDone(stuck) == DONE_BEFORE_THE_KILL);
        client.post(API + "/runs/" + submitDay() + "/cancel", Map.of());
        submitDay();
    }

    private String submitDay() {
        return client.post(API + "/runs", Map.of("gridId", grid, "profileId", profile, "label", DAY));
    }

    private void awaitTicks(String schedule, int optimal) {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> client.list(API + schedule + "/ticks").stream()
                                .filter(tick -> tick.path("status").asText().equals("optimal"))
                                .count()
                        >= optimal);
    }

    private JsonNode send(String method, String path, String json) throws IOException, InterruptedException {
        HttpResponse<String> answer = client.send(client.request(API + path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json)));
        assertThat(answer.statusCode()).as(answer.body()).isLessThan(300);
        return JsonTrees.JSON.readTree(answer.body());
    }

    private static Map<String, String> files(List<String> names) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        for (String name : names) {
            files.put(name, Release.input(name));
        }
        return files;
    }
}
