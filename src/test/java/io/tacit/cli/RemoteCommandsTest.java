package io.tacit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.dispatch.Portfolio;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Importer;
import io.tacit.remote.BrokerConfig;
import io.tacit.remote.Notice;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code broker-config}, and what {@code agent} reads and prints. */
class RemoteCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void brokerConfigKeepsEarlierSettingsUnlessTheyAreChanged() throws IOException {
        Path file = folder.resolve(BrokerConfig.FILE);
        configure("north east --listen 0.0.0.0:4333 --tls-certificate /etc/{a}.pem --tls-key /etc/a.key");
        Files.writeString(file, "max_connections: 50\n", StandardOpenOption.APPEND);

        assertThat(configure("north")).isZero();
        String kept = Files.readString(file);
        assertThat(kept)
                .contains(
                        "listen: \"0.0.0.0:4333\"", "cert_file: \"/etc/{a}.pem\"", "max_connections: 50", "tacit.north")
                .doesNotContain("east");
        assertThat(err.toString()).isEmpty();
        configure("north");
        assertThat(file).hasContent(kept);

        configure("north --listen 0.0.0.0:4444");
        assertThat(Files.readString(file)).contains("4444", "/etc/a.key").doesNotContain("4333");

        configure("north --no-tls");
        assertThat(Files.readString(file)).contains("4444", "max_connections").doesNotContain("tls");
        assertThat(err.toString()).contains("without TLS");
    }

    @Test
    void aConfigurationThatItCannotFollowIsLeftAlone() throws IOException {
        Path file = folder.resolve(BrokerConfig.FILE);
        configure("north east");
        String indented = Files.readString(file).replace("authorization", "  authorization");
        Files.writeString(file, indented);

        assertThat(configure("north")).isEqualTo(2);
        assertThat(err.toString()).contains(BrokerConfig.FILE, "cannot be kept");
        assertThat(file).hasContent(indented);
    }

    @Test
    void anOwnerOfManyUnitsIsNotWarnedOfTheirLimits() throws IOException {
        String rows = IntStream.range(0, 933).mapToObj(g -> "G" + g + ",20\n").collect(Collectors.joining());

        assertThat(portfolio("generator,cost_per_mwh\n" + rows).ids()).hasSize(933);
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void anOwnerMayHaveOnlyAStore() throws IOException {
        assertThat(portfolio("storage,power_mw,capacity_mwh,cost_per_mwh\nBattery,60,240,1.5\n")
                        .ids())
                .containsExactly("Battery");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void anEmergencyAStoreAndAUnitThatIsOffAreSpelledOut() {
        Notice notice = new Notice(
                true,
                0,
                null,
                5,
                List.of(new Notice.Setpoint("Gas", 130, 0, 0, null), new Notice.Setpoint("Coal", 0, 0, 0, null, true)),
                List.of(new Notice.StoreSetpoint("Battery", -30, 30, 0, 0, 80, 0, 0, null)),
                true,
                -12);

        assertThat(AgentCommand.describe(notice).replaceAll("\\.0+ ", " ").lines())
                .containsExactly(
                        "Live: 5 minutes. EMERGENCY: the system is 12 MW over",
                        "  Gas: 130 MW",
                        "  Coal: off",
                        "  Battery: charge 30 MW, ending with 80 MWh");
    }

    private Portfolio portfolio(String table) throws IOException {
        Path file = Files.writeString(folder.resolve("units.csv"), table);
        return AgentCommand.portfolio(
                Importer.readOwnersPaths(List.of(file), ImportOptions.DEFAULT), new PrintWriter(err, true));
    }

    private int configure(String arguments) {
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(Stream.of("broker-config", "--out", folder.toString()), Stream.of(arguments.split(" ")))
                        .toArray(String[]::new));
    }
}
