package io.tacit.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.database.EmbeddedDatabase;
import io.tacit.database.Login;
import io.tacit.harness.Client;
import io.tacit.harness.Instance;
import io.tacit.harness.UploadedStudy;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two real processes that share one PostgreSQL, started at the same moment on an empty database. */
class TwoInstancesIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int INTERVALS = 300;

    private static EmbeddedDatabase database;
    private static Instance first;
    private static Instance second;
    private static UploadedStudy study;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        database = EmbeddedDatabase.start(folder.resolve("shared"));
        Map<String, String> environment = new HashMap<>(Instance.using(unprivilegedLogin()));
        environment.putAll(Map.of("TACIT_RUNS_LEASE", "3s", "TACIT_RUNS_WORKERS", "1"));
        first = new Instance(folder.resolve("first"), environment).launch();
        second = new Instance(folder.resolve("second"), environment).launch();
        first.awaitReady();
        second.awaitReady();
        study = UploadedStudy.upload(first.client(), 30);
    }

    /** As an operator would set one up, with a password that looks like a reference to a setting. */
    private static Login unprivilegedLogin() throws SQLException {
        String password = "pa$$-${word}";
        try (Connection connection = database.login().connect();
                Statement statement = connection.createStatement()) {
            statement.execute("create user dispatch password '" + password + "'");
            statement.execute("create database dispatch owner dispatch");
        }
        return new Login(database.login().jdbcUrl().replaceFirst("postgres$", "dispatch"), "dispatch", password);
    }

    @AfterAll
    static void stop() throws IOException {
        try (EmbeddedDatabase shared = database;
                Instance one = first;
                Instance other = second) {
            assertThat(one.log() + other.log()).doesNotContain(Instance.KEY, "${word}");
        }
    }

    @Test
    void aFrozenInstanceThatWakesUpCannotOverwriteItsSuccessor() throws Exception {
        List<JsonNode> uninterrupted = second.client().outcome(study.submit(first.client(), INTERVALS));
        String run = study.submit(first.client(), INTERVALS);
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> first.client().intervalsDone(run) > 0);
        Instance sleeper = logged(first, run, "Solving from") ? first : second;
        Instance successor = sleeper == first ? second : first;

        sleeper.freeze();
        try {
            int storedBefore = successor.client().intervalsDone(run);
            await().atMost(PATIENCE)
                    .until(() -> logged(successor, run, "Solving from")
                            && successor.client().intervalsDone(run) > storedBefore + 1);
        } finally {
            sleeper.thaw();
        }

        await().atMost(PATIENCE).until(() -> logged(sleeper, run, "Stopped"));
        assertThat(sleeper.client().outcome(run)).isEqualTo(uninterrupted);
    }

    @Test
    void aLiveScheduleTicksOnceAndOutlivesEitherInstanceWhileStudiesFillEveryWorker() throws Exception {
        List<String> studies = Stream.generate(() -> study.submit(first.client(), UploadedStudy.MOST_INTERVALS))
                .limit(8)
                .toList();
        String id = first.client().post("/api/v1/live-schedules", Map.of("gridId", study.gridId(), "periodSeconds", 1));
        String schedule = "/api/v1/live-schedules/" + id;

        awaitMoreTicks(first, id, 3);
        assertThat(first.client().run(studies.get(7)).path("status").asText()).isEqualTo("queued");
        studies.forEach(run -> cancel(first.client(), run));
        for (Instance frozen : List.of(first, second)) {
            frozen.freeze();
            try {
                awaitMoreTicks(frozen == first ? second : first, id, 2);
            } finally {
                frozen.thaw();
            }
        }
        second.client().post(schedule + "/pause", Map.of());

        List<JsonNode> ticks = first.client().list(schedule + "/ticks");
        assertThat(ticks)
                .extracting(tick -> Instant.parse(tick.path("start").asText()))
                .doesNotHaveDuplicates();
        assertThat(tickRuns(first, id, ""))
                .extracting(run -> run.path("id").asText())
                .containsExactlyInAnyOrderElementsOf(ticks.stream()
                        .filter(tick -> tick.hasNonNull("runId"))
                        .map(tick -> tick.path("runId").asText())
                        .toList());
    }

    @Test
    void aSessionOpenedOnOneInstanceHoldsOnTheOther() throws Exception {
        HttpResponse<String> signedIn = first.client()
                .send(first.client().request("/api/v1/session").POST(HttpRequest.BodyPublishers.noBody()));
        String cookie =
                signedIn.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");

        HttpResponse<String> there = second.client()
                .send(HttpRequest.newBuilder(second.client().uri("/api/v1/session"))
                        .header("Cookie", cookie));

        assertThat(there.body()).isEqualTo(signedIn.body());
    }

    private static void cancel(Client client, String run) {
        if (client.unfinished(run)) {
            client.post("/api/v1/runs/" + run + "/cancel", Map.of());
        }
    }

    private static void awaitMoreTicks(Instance instance, String scheduleId, int more) {
        int before = tickRuns(instance, scheduleId, "&status=completed").size();
        await().atMost(PATIENCE)
                .until(() -> tickRuns(instance, scheduleId, "&status=completed").size() >= before + more);
    }

    private static List<JsonNode> tickRuns(Instance instance, String scheduleId, String filter) {
        return instance.client()
                .get("/api/v1/runs?limit=1000&liveScheduleId=" + scheduleId + filter)
                .path("items")
                .valueStream()
                .toList();
    }

    private static boolean logged(Instance instance, String runId, String message) throws IOException {
        return instance.log().lines().anyMatch(line -> line.contains(runId) && line.contains(message));
    }
}
