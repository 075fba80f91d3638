package io.tacit.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.nats.client.Connection;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.tacit.dispatch.Portfolio;
import io.tacit.grid.InputException;
import io.tacit.harness.Market;
import io.tacit.harness.Ownership;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated configuration, as a real broker on loopback enforces it. */
@Tag("remote")
class BrokerAccessTest {
    private static final String ODD_NAME = "Nörd & \"Söhne\" *.>";
    private static final Ownership OWNERS = new Ownership(Cases.GRID, List.of("north", "east", ODD_NAME));

    @TempDir
    Path folder;

    @BeforeEach
    void needABroker() {
        Cases.require("nats-server");
    }

    @Test
    void anOwnerSpeaksOnlyAsItselfAndHearsOnlyWhatIsSentToIt() throws Exception {
        try (Market market = new Market(folder, OWNERS, false)) {
            market.startBroker();
            List<String> errors = new CopyOnWriteArrayList<>();
            Connection north = Nats.connect(new Options.Builder()
                    .server(market.url())
                    .authHandler(Credentials.read(market.settingsOf("north").credentials())
                            .signer())
                    .errorListener(new ErrorListener() {
                        @Override
                        public void errorOccurred(Connection connection, String error) {
                            errors.add(error);
                        }
                    })
                    .build());
            try {
                north.subscribe("tacit.north.*.*");
                north.publish("tacit.east.north.m", new byte[1]);
                north.subscribe("tacit.east.*.*");
                north.subscribe("tacit.~.*.*");
                north.subscribe(">");
                north.publish("tacit.~.east.m", new byte[1]);
                north.publish("tacit.east.~.m", new byte[1]);

                await().atMost(Duration.ofSeconds(30))
                        .until(() -> errors.stream().anyMatch(error -> error.contains("tacit.east.~.m")));
                assertThat(errors)
                        .hasSize(5)
                        .allMatch(error -> error.contains("Permissions Violation") && !error.contains("north"));
            } finally {
                north.close();
            }
        }
    }

    @Test
    void anyNameWorksAndAnOwnerLeftOutIsRefused() throws IOException {
        try (Market market = new Market(folder, OWNERS, false)) {
            String secret = Files.readString(market.settingsOf(ODD_NAME).credentials());
            BrokerConfig.write(folder, List.of(ODD_NAME), market.url().replace("nats://", ""), null);
            market.startBroker();

            assertThat(market.settingsOf(ODD_NAME).credentials()).hasContent(secret);
            assertThat(Files.getPosixFilePermissions(market.operator().credentials()))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThatThrownBy(() -> agent(market.settingsOf("north")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("refuses these credentials");
            assertThatThrownBy(() -> agent(market.operator())).hasMessageContaining("the operator's credentials");
            assertThatThrownBy(() -> Broker.connect(market.settingsOf(ODD_NAME), note -> {}))
                    .hasMessageContaining("needs the operator's");
            OwnerAgent agent = agent(market.settingsOf(ODD_NAME));
            try (agent;
                    Broker broker = Broker.connect(market.operator(), note -> {})) {
                await().atMost(Duration.ofSeconds(30))
                        .untilAsserted(() -> assertThat(broker.rollCall(Duration.ofMillis(200)))
                                .isEqualTo(Map.of(ODD_NAME, OWNERS.idsOf("north"))));
            }
        }
    }

    @Test
    void tlsNeedsATrustedCertificateForTheHostDialled() throws Exception {
        Cases.require("openssl");
        Path certificate = folder.resolve("broker.pem");
        Path key = folder.resolve("broker.key");
        assertThat(new ProcessBuilder(
                                "openssl",
                                "req",
                                "-x509",
                                "-newkey",
                                "rsa:2048",
                                "-nodes",
                                "-days",
                                "1",
                                "-subj",
                                "/CN=broker",
                                "-addext",
                                "subjectAltName=IP:127.0.0.1",
                                "-keyout",
                                key.toString(),
                                "-out",
                                certificate.toString())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
        try (Market market = new Market(folder, OWNERS, false)) {
            String secure = market.url().replace("nats:", "tls:");
            Path credentials = market.operator().credentials();
            market.startBroker();
            assertThat(trouble(new BrokerSettings(secure, credentials, certificate)))
                    .contains("does not offer TLS");

            assertThat(trouble(new BrokerSettings(market.url().replace("127.0.0.1", "localhost"), credentials, null)))
                    .isEmpty();

            market.killBroker();
            market.configure(new BrokerConfig.Tls(certificate.toString(), key.toString()));
            market.startBroker();
            assertThat(trouble(new BrokerSettings(secure, credentials, certificate)))
                    .isEmpty();
            assertThat(trouble(new BrokerSettings(secure, credentials, null))).startsWith("TLS with");
            assertThat(trouble(new BrokerSettings(secure.replace("127.0.0.1", "localhost"), credentials, certificate)))
                    .startsWith("TLS with")
                    .contains("localhost");
            assertThat(trouble(market.operator())).contains("requires TLS");
        }
    }

    private static String trouble(BrokerSettings settings) {
        try (Broker broker = Broker.connect(settings, note -> {})) {
            return broker.trouble().orElse("");
        }
    }

    private static OwnerAgent agent(BrokerSettings settings) {
        return OwnerAgent.start(settings, new Portfolio(OWNERS.unitsOf("north")), new OwnerAgent.Listener() {
            @Override
            public void setpoints(Notice notice) {}

            @Override
            public void note(String sentence) {}
        });
    }
}
