package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.harness.Client;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** All that a service will tell of what it has stored, by the address that tells it. */
final class StoredAnswers {
    private static final String API = "/api/v1";

    private final Client client;
    private final Map<String, JsonNode> answers = new LinkedHashMap<>();

    private StoredAnswers(Client client) {
        this.client = client;
    }

    static void write(Client client, Path file) throws IOException, InterruptedException {
        StoredAnswers all = new StoredAnswers(client);
        all.add("/keys");
        all.add("/audit?limit=1000");
        for (JsonNode grid : all.add("/grids").path("items")) {
            all.addGrid("/grids/" + grid.path("id").asText());
        }
        for (JsonNode schedule : all.add("/live-schedules").path("items")) {
            String id = schedule.path("id").asText();
            all.add("/live-schedules/" + id + "/ticks");
            all.add("/live-schedules/" + id + "/setpoints");
            all.addRuns("/runs?liveScheduleId=" + id);
        }
        all.addRuns("/runs");
        List<String> lines = new ArrayList<>();
        all.answers.forEach((path, body) ->
                lines.add(JsonTrees.JSON.createObjectNode().set(path, body).toString()));
        Files.write(file, lines);
    }

    static Map<String, JsonNode> read(Path file) throws IOException {
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        for (String line : Files.readAllLines(file)) {
            JsonTrees.JSON.readTree(line).forEachEntry(answers::put);
        }
        return answers;
    }

    /** A CSV comes as an object of columns, and the setpoints come without what depends on the time of asking. */
    static JsonNode ask(Client client, String path) throws IOException, InterruptedException {
        HttpResponse<String> answer = client.send(client.request(API + path));
        assertThat(answer.statusCode()).as("%s: %s", path, answer.body()).isEqualTo(200);
        if (answer.headers().firstValue("Content-Type").orElseThrow().startsWith("text/csv")) {
            return columns(answer.body());
        }
        ObjectNode body = (ObjectNode) JsonTrees.JSON.readTree(answer.body());
        return path.endsWith("/setpoints") ? body.remove(List.of("ageSeconds", "stale", "warnings")) : body;
    }

    private void addGrid(String grid) throws IOException, InterruptedException {
        add(grid + "/profiles");
        for (JsonNode version : add(grid + "/versions").path("items")) {
            add(grid + "/export?version=" + version.path("version"));
        }
    }

    private void addRuns(String list) throws IOException, InterruptedException {
        for (JsonNode run : add(list).path("items")) {
            String path = "/runs/" + run.path("id").asText();
            add(path + "/intervals");
            add(path + "/result");
            add(path + "/exports/schedule");
            if (run.hasNonNull("profileId") || run.hasNonNull("liveScheduleId")) {
                add(path + "/profile");
            }
            for (int index = 0; index < run.at("/progress/done").asInt(); index++) {
                add(path + "/intervals/" + index + "/communication");
                add(path + "/intervals/" + index + "/communication/broadcasts");
            }
        }
    }

    private JsonNode add(String path) throws IOException, InterruptedException {
        JsonNode answer = ask(client, path);
        answers.put(path, answer);
        return answer;
    }

    private static JsonNode columns(String csv) throws IOException {
        ObjectNode columns = JsonTrees.JSON.createObjectNode();
        try (CSVParser rows =
                CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
            rows.forEach(row -> row.toMap()
                    .forEach((name, cell) -> columns.withArrayProperty(name).add(cell)));
        }
        return columns;
    }
}
