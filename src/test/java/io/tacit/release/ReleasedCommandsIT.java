package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.harness.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedCommandsIT {
    private static final Path LAUNCHER = Path.of("tacit");

    @Test
    void everyFlagAndJsonFieldOfEachReleaseIsStillThere(@TempDir Path scratch) throws IOException {
        Set<String> present = CommandLineSurface.local(new Launcher(LAUNCHER, scratch));

        assertThat(Release.all()).isNotEmpty();
        for (Release release : Release.all()) {
            assertNoneGone(release, false, present);
        }
    }

    @ParameterizedTest
    @MethodSource("io.tacit.release.Release#all")
    void itsBrokerAndCredentialsStillServeAnOwner(Release release, @TempDir Path scratch) throws IOException {
        Programs.require("nats-server", Programs.find("nats-server").isPresent());

        assertNoneGone(release, true, CommandLineSurface.remote(new Launcher(LAUNCHER, scratch), release.broker()));
    }

    @ParameterizedTest
    @MethodSource("io.tacit.release.Release#all")
    void configuringTheBrokerAgainKeepsItsCredentials(Release release, @TempDir Path scratch) throws IOException {
        Path copy = scratch.resolve("broker");
        FileUtils.copyDirectory(release.broker().toFile(), copy.toFile());

        Launcher.Outcome outcome =
                new Launcher(LAUNCHER, scratch).run("broker-config", CommandLineSurface.OWNER, "--out=" + copy);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(credentials(copy)).hasSize(2).isEqualTo(credentials(release.broker()));
        assertThat(publicKeys(copy)).hasSize(2).isEqualTo(publicKeys(release.broker()));
    }

    private static void assertNoneGone(Release release, boolean remote, Set<String> present) throws IOException {
        assertThat(Files.readAllLines(release.commandLine()))
                .filteredOn(line -> line.startsWith(CommandLineSurface.REMOTE) == remote)
                .isNotEmpty()
                .filteredOn(line -> !JsonTrees.isAmong(line, present))
                .as("gone since %s", release)
                .isEmpty();
    }

    private static List<String> credentials(Path broker) throws IOException {
        try (Stream<Path> files = Files.list(broker)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .map(file -> Uncheck.get(() -> Files.readString(file)))
                    .toList();
        }
    }

    private static List<String> publicKeys(Path broker) throws IOException {
        return Files.readAllLines(broker.resolve("nats-server.conf")).stream()
                .filter(line -> line.contains("nkey:"))
                .map(String::strip)
                .toList();
    }
}
