package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tacit.database.EmbeddedDatabase;
import io.tacit.database.Login;
import io.tacit.harness.Client;
import io.tacit.harness.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FileUtils;

/** Runs a checkout of a release, and writes the folder that the guards read. {@code .ci/record-release} starts it. */
public final class ReleaseRecorder {
    private ReleaseRecorder() {}

    public static void main(String[] arguments) throws Exception {
        Path checkout = Path.of(arguments[0]).toAbsolutePath();
        Path scratch = Files.createTempDirectory("tacit-release");
        try {
            Launcher tacit = new Launcher(checkout.resolve("tacit"), scratch);
            System.setProperty("tacit.launcher", tacit.script().toString());
            Launcher.Outcome version = tacit.run("--version");
            assertThat(version.out()).as(version.err()).startsWith("Tacit ");
            Path target = Release.ALL.resolve(version.out().strip().substring("Tacit ".length()));
            if (Files.exists(target)) {
                throw new IllegalStateException(
                        target + " is already recorded. Give the release a new version in pom.xml.");
            }
            Release draft = new Release(Files.createDirectory(scratch.resolve("draft")));
            Signatures.write(checkout.resolve("target/classes"), draft.signatures());
            recordCommands(tacit, draft);
            recordService(scratch, draft);
            FileUtils.copyDirectory(draft.folder().toFile(), target.toFile());
            System.out.println("Recorded " + target);
        } finally {
            FileUtils.deleteDirectory(scratch.toFile());
        }
    }

    private static void recordCommands(Launcher tacit, Release release) throws IOException {
        assertThat(tacit.run("broker-config", CommandLineSurface.OWNER, "--out=" + release.broker())
                        .status())
                .isZero();
        Set<String> lines = CommandLineSurface.local(tacit);
        lines.addAll(CommandLineSurface.remote(tacit, release.broker()));
        Files.write(release.commandLine(), lines);
    }

    private static void recordService(Path scratch, Release release) throws Exception {
        try (EmbeddedDatabase database = EmbeddedDatabase.start(scratch.resolve("database"))) {
            try (Instance service = start(scratch.resolve("writer"), database.login(), 1, Map.of())) {
                Client client = service.client();
                Files.writeString(
                        release.openApi(), client.get("/q/openapi?format=json").toPrettyString() + "\n");
                SampleHistory history = new SampleHistory(client);
                Files.writeString(release.keys(), history.addKeys().toPrettyString() + "\n");
                Files.writeString(release.grid(), history.addGridWithOwner());
                history.addFinishedRuns();
                history.addLiveSchedule(database.login());
                history.addUnfinishedRuns(database.login());
            }
            try (Instance service = start(scratch.resolve("reader"), database.login(), 0, Map.of())) {
                awaitRemovalOfDeletedGrids(database.login());
                StoredAnswers.write(service.client(), release.answers());
            }
            TableDump.write(database.login(), release.database());
        }
    }

    static Instance start(Path folder, Login database, int workers, Map<String, String> more) throws IOException {
        Map<String, String> environment = new HashMap<>(Instance.using(database));
        environment.put("TACIT_RUNS_WORKERS", String.valueOf(workers));
        environment.putAll(more);
        Instance service = new Instance(folder, environment).launch();
        try {
            return service.awaitReady();
        } catch (RuntimeException | AssertionError failure) {
            service.close();
            throw failure;
        }
    }

    private static void awaitRemovalOfDeletedGrids(Login database) {
        await().atMost(Duration.ofMinutes(2))
                .until(() -> TableDump.column(database, "select id from grid where deleted")
                        .isEmpty());
    }
}
