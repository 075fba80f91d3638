package io.tacit.harness;

import static org.awaitility.Awaitility.await;

import io.tacit.cli.Main;
import io.tacit.remote.BrokerConfig;
import io.tacit.remote.BrokerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real broker on loopback, and a real {@code tacit agent} process for each owner. */
public final class Market implements AutoCloseable {
    private static final Duration LONGEST_START = Duration.ofMinutes(2);
    private static final String BROKER = "broker";

    private final Path folder;
    private final Ownership ownership;
    private final int port;
    private final Wiretap tap;
    private final boolean tapped;
    private final Map<String, Process> processes = new HashMap<>();

    /** With {@code tapped}, every client goes through the {@link #tap}. Nothing runs yet. */
    public Market(Path folder, Ownership ownership, boolean tapped) throws IOException {
        this.folder = folder;
        this.ownership = ownership;
        this.tapped = tapped;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        tap = new Wiretap(port);
        configure(null);
    }

    public void configure(BrokerConfig.Tls tls) throws IOException {
        BrokerConfig.write(folder, ownership.remoteOwners(), "127.0.0.1:" + port, tls);
    }

    public Market start() throws IOException {
        startBroker();
        for (String owner : ownership.remoteOwners()) {
            launch(owner);
        }
        ownership.remoteOwners().forEach(owner -> awaitLog(owner, "Connected"));
        return this;
    }

    public Wiretap tap() {
        return tap;
    }

    public String url() {
        return "nats://127.0.0.1:" + (tapped ? tap.port() : port);
    }

    public BrokerSettings operator() {
        return new BrokerSettings(url(), BrokerConfig.operatorCredentials(folder), null);
    }

    public BrokerSettings settingsOf(String owner) {
        return new BrokerSettings(url(), BrokerConfig.ownerCredentials(folder, owner), null);
    }

    public void startBroker() throws IOException {
        run(
                BROKER,
                List.of(
                        Programs.find("nats-server").orElseThrow().toString(),
                        "-c",
                        folder.resolve(BrokerConfig.FILE).toString()));
        awaitLog(BROKER, "Server is ready");
    }

    public void killBroker() {
        kill(BROKER);
    }

    /** Returns before the agent has connected. */
    public void launch(String owner) throws IOException {
        Path table = Files.writeString(folder.resolve(owner + ".csv"), ownership.tableOf(owner));
        run(
                owner,
                tacit(
                        "agent",
                        table.toString(),
                        "--json",
                        "--broker",
                        url(),
                        "--credentials",
                        settingsOf(owner).credentials().toString()));
    }

    /** The command that runs Tacit from this process's own classes. */
    public static List<String> tacit(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(
                        Stream.of(java, "-Xmx256m", "-cp", System.getProperty("java.class.path"), Main.class.getName()),
                        Stream.of(arguments))
                .toList();
    }

    public void awaitLog(String name, String words) {
        await(name + " to say " + words)
                .atMost(LONGEST_START)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> log(name).contains(words) || !process(name).isAlive());
        if (!process(name).isAlive()) {
            throw new AssertionError(name + " has stopped:\n" + log(name));
        }
    }

    /** The lines of JSON that the owner's present process has printed. */
    public List<String> noticesOf(String owner) throws IOException {
        return Files.readAllLines(folder.resolve(owner + ".out"));
    }

    public void kill(String name) {
        process(name).destroyForcibly().onExit().join();
    }

    public void signal(String owner, String signal) throws IOException {
        if (new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -" + signal + " " + process(owner).pid())
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            throw new IOException(owner + " is gone:\n" + log(owner));
        }
    }

    private String log(String name) {
        try {
            return Files.readString(folder.resolve(name + ".log"));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private synchronized Process process(String name) {
        return processes.get(name);
    }

    private synchronized void run(String name, List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".log").toFile());
        builder.environment().keySet().removeIf(setting -> setting.startsWith("TACIT_"));
        processes.put(name, builder.start());
    }

    @Override
    public synchronized void close() throws IOException {
        processes.keySet().forEach(this::kill);
        tap.close();
    }
}
