package io.tacit.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Kills the service, its database or both at seeded moments, and holds every run to an uninterrupted one. */
public final class Soak {
    private static final int BUSES = 30;
    private static final int INTERVALS = 120;
    private static final int LONGEST_WAIT_MILLIS = 400;
    private static final int LONGEST_START_MILLIS = 5000;

    private enum Victim {
        SERVICE,
        DATABASE,
        BOTH,
        /** The service, and then again somewhere in its next start. */
        SERVICE_TWICE
    }

    /** A resumption is a run being taken up again after a stored interval. */
    public record Result(int runs, int intervalsCompared, long resumptions) {}

    private final Instance instance;
    private final Client client;
    private final Random random;
    private final UploadedStudy study;
    private final List<String> accepted = new ArrayList<>();

    private Soak(Instance instance, long seed) {
        this.instance = instance;
        this.client = instance.client();
        this.random = new Random(seed);
        this.study = UploadedStudy.upload(client, BUSES);
    }

    /** Throws an {@link AssertionError} when a run is lost, doubled or different. */
    public static Result run(Path folder, int kills, long seed, Consumer<String> progress)
            throws IOException, InterruptedException {
        try (Instance instance = new Instance(folder, Map.of("TACIT_RUNS_LEASE", "2s"))) {
            Soak soak = new Soak(instance.launch().awaitReady(), seed);
            List<JsonNode> uninterrupted = soak.client.outcome(soak.submit());
            for (int kill = 0; kill < kills; kill++) {
                Victim victim = Victim.values()[kill % Victim.values().length];
                soak.interrupt(victim);
                progress.accept("Kill %d of %d (%s): serving again".formatted(kill + 1, kills, victim));
            }
            Result result = soak.compareWith(uninterrupted);
            instance.stop();
            assertThat(instance.database())
                    .as("the database after a clean stop")
                    .isEmpty();
            return result;
        }
    }

    private String submit() {
        return study.submit(client, INTERVALS);
    }

    private void interrupt(Victim victim) throws IOException, InterruptedException {
        String run = submit();
        accepted.add(run);
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> client.intervalsDone(run) > 0);
        // A second client posts at about the time of the kill, and retries until it hears an answer.
        int delay = random.nextInt(LONGEST_WAIT_MILLIS);
        var racing = CompletableFuture.supplyAsync(
                this::submit,
                CompletableFuture.delayedExecutor(delay + random.nextLong(-40, 10), TimeUnit.MILLISECONDS));
        Thread.sleep(delay);
        kill(victim);
        accepted.add(racing.join());
        instance.awaitReady();
    }

    private void kill(Victim victim) throws IOException, InterruptedException {
        if (victim == Victim.DATABASE || victim == Victim.BOTH) {
            instance.killDatabase(random.nextBoolean());
        }
        if (victim == Victim.SERVICE_TWICE) {
            instance.kill();
            instance.launch();
            Thread.sleep(random.nextInt(LONGEST_START_MILLIS));
        }
        if (victim != Victim.DATABASE) {
            instance.kill();
            instance.launch().awaitReady();
        }
    }

    private Result compareWith(List<JsonNode> uninterrupted) throws IOException {
        for (String run : accepted) {
            assertThat(client.outcome(run)).as("run %s", run).isEqualTo(uninterrupted);
        }
        assertThat(client.list("/api/v1/runs"))
                .as("the stored runs, the uninterrupted one included")
                .hasSize(accepted.size() + 1);
        long resumptions = instance.log()
                .lines()
                .filter(line -> line.matches(".*Solving from interval [1-9].*"))
                .count();
        return new Result(accepted.size(), accepted.size() * INTERVALS, resumptions);
    }
}
