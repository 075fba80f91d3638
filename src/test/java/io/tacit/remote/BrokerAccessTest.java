package io.tacit.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.nats.client.Connection;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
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
import java.util.concurrent.CompletableFuture;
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
    void aLongNameInAnotherScriptWorks() throws IOException {
        String name = "東京".repeat(31) + "電力";
        String sibling = "東京".repeat(31) + "瓦斯";
        try (Market market = new Market(folder, new Ownership(Cases.GRID, List.of(name, sibling)), false)) {
            market.startBroker();
            OwnerAgent agent = agent(market.settingsOf(name));
            try (agent;
                    Broker broker = Broker.connect(market.operator(), note -> {})) {
                await().atMost(Duration.ofSeconds(30))
                        .untilAsserted(() -> assertThat(broker.rollCall(Duration.ofMillis(200)))
                                .containsOnlyKeys(name));
            }
        }
    }

    @Test
    void anOwnerThatIsShutOutIsToldAndComesBackWhenLetIn() throws IOException {
        try (Market market = new Market(folder, OWNERS, false)) {
            market.startBroker();
            List<String> notes = new CopyOnWriteArrayList<>();
            BrokerSettings settings = market.settingsOf("north");
            try (BrokerConnection north =
                    new BrokerConnection(settings, Credentials.read(settings.credentials()), notes::add)) {
                assertThat(north.dial()).isEmpty();

                BrokerConfig.update(folder, List.of("east"), null, null, false);
                market.signal("broker", "HUP");
                await().atMost(Duration.ofSeconds(30))
                        .until(() -> notes.stream().anyMatch(note -> note.contains("refuses these credentials")));

                BrokerConfig.update(folder, List.of("east", "north"), null, null, false);
                market.signal("broker", "HUP");
                await().atMost(Duration.ofSeconds(30)).until(north::connected);
            }
        }
    }

    @Test
    void theBrokersErrorsAreReportedOnce() throws IOException {
        try (Market market = new Market(folder, OWNERS, false)) {
            market.startBroker();
            List<String> notes = new CopyOnWriteArrayList<>();
            BrokerSettings settings = market.settingsOf("north");
            try (BrokerConnection north =
                    new BrokerConnection(settings, Credentials.read(settings.credentials()), notes::add)) {
                north.dial();
                for (String session : List.of("first", "first", "last")) {
                    north.publish(new Address(Address.OPERATOR, "east", session), new byte[1]);
                }

                await().atMost(Duration.ofSeconds(30))
                        .until(() -> notes.stream().anyMatch(note -> note.contains("last")));
                assertThat(notes)
                        .filteredOn(note -> note.startsWith("The broker reports an error: Permissions Violation"))
                        .hasSize(2);
            }
        }
    }

    @Test
    void aProcessThatReadsTooSlowlyIsTold() throws IOException {
        try (Market market = new Market(folder, OWNERS, false)) {
            market.startBroker();
            List<String> notes = new CopyOnWriteArrayList<>();
            CompletableFuture<Void> told = new CompletableFuture<>();
            BrokerSettings settings = market.settingsOf("north");
            try (BrokerConnection north =
                    new BrokerConnection(settings, Credentials.read(settings.credentials()), notes::add)) {
                north.subscribe(Address.inbox("north", "*"), (address, frame) -> told.join());
                north.dial();

                // The client holds 64 MB that are not yet read.
                await().atMost(Duration.ofSeconds(60)).until(() -> {
                    north.publish(new Address("north", "north", "flood"), new byte[8 << 20]);
                    return notes.stream().anyMatch(note -> note.startsWith("Frames come faster"));
                });
            } finally {
                told.complete(null);
            }
        }
    }

    @Test
    void framesAreSplitToTheLimitThatTheBrokerAdvertises() throws IOException {
        Ownership ownership = new Ownership(Cases.GRID, List.of("", "north"));
        try (Market market = new Market(folder, ownership, true)) {
            Path file = folder.resolve(BrokerConfig.FILE);
            Files.writeString(file, Files.readString(file).replace("32MB", "512"));
            market.startBroker();
            OwnerAgent agent = agent(market.settingsOf("north"), ownership);
            try (agent;
                    Broker broker = Broker.connect(market.operator(), note -> {})) {
                DispatchRequest request = Cases.request("'solver': 'coordinated'");
                Dispatcher dispatcher = Dispatcher.of(ownership.operatorsGrid(), null, request, broker.forStudies());

                Cases.assertSame(
                        dispatcher.dispatch(0, dispatcher.start(), () -> false),
                        Cases.inOneProcess(Cases.GRID, request));
                assertThat(market.tap().frames()).anyMatch(frame -> frame.payload[1] == 'D');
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
        return agent(settings, OWNERS);
    }

    private static OwnerAgent agent(BrokerSettings settings, Ownership ownership) {
        return OwnerAgent.start(settings, new Portfolio(ownership.unitsOf("north")), new OwnerAgent.Listener() {
            @Override
            public void setpoints(Notice notice) {}

            @Override
            public void note(String sentence) {}
        });
    }
}
