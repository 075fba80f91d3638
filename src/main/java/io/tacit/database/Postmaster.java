package io.tacit.database;

import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/** Starts and stops PostgreSQL's server process for one cluster. */
final class Postmaster {
    /** Below the ports of outgoing connections, one of which could take ours while the server is down. */
    private static final int FIRST_PORT = 20_000;

    private static final int LAST_PORT = 29_999;
    private static final Duration POLL = Duration.ofMillis(25);
    private static final long LOG_LIMIT_BYTES = 10 << 20;
    private static final List<String> SETTINGS = List.of(
            "fsync=on",
            "synchronous_commit=on",
            "full_page_writes=on",
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "log_checkpoints=off",
            "jit=off");

    private final Cluster cluster;
    private final PostgresPrograms programs;

    Postmaster(Cluster cluster, PostgresPrograms programs) {
        this.cluster = cluster;
        this.programs = programs;
    }

    /** Returns once the server takes connections, however long its recovery from a crash lasts. */
    Process start(int port) throws IOException {
        stop();
        // Safe: we hold the data folder's lock, and PostgreSQL still refuses to start beside a dead server's workers.
        Files.deleteIfExists(cluster.pidFile());
        List<String> arguments = new ArrayList<>(List.of("-D", cluster.files().toString(), "-p", String.valueOf(port)));
        SETTINGS.forEach(setting -> arguments.addAll(List.of("-c", setting)));
        long logStart = rotateLog();
        Process server = programs.command("postgres", arguments)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(cluster.log().toFile()))
                .start();
        while (!cluster.ready()) {
            if (!server.isAlive()) {
                throw new IOException(logFrom(logStart));
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return server;
    }

    /** Stops the cluster's server, be it ours or the orphan of a killed Tacit. */
    void stop() throws IOException {
        Optional<ProcessHandle> server = cluster.server();
        if (server.isPresent()) {
            try {
                programs.run("pg_ctl", "stop", "--pgdata=" + cluster.files(), "--mode=fast", "--timeout=20");
            } catch (IOException unresponsive) {
                server.get().destroyForcibly(); // the write-ahead log makes this safe
            }
        }
    }

    static int freePort() throws IOException {
        return new Random()
                .ints(100, FIRST_PORT, LAST_PORT + 1)
                .filter(Postmaster::isFree)
                .findFirst()
                .orElseThrow(() -> new BindException("no port is free from " + FIRST_PORT + " to " + LAST_PORT));
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    /** Returns the length of the log that the server will append to. */
    private long rotateLog() throws IOException {
        Path log = cluster.log();
        if (log.toFile().length() > LOG_LIMIT_BYTES) {
            Files.move(log, log.resolveSibling(log.getFileName() + ".old"), StandardCopyOption.REPLACE_EXISTING);
        }
        return log.toFile().length();
    }

    private String logFrom(long start) throws IOException {
        try (InputStream log = Files.newInputStream(cluster.log())) {
            log.skipNBytes(start);
            String said = new String(log.readAllBytes(), StandardCharsets.UTF_8).strip();
            return said.isEmpty() ? "PostgreSQL stopped and logged nothing; the disk may be full" : said;
        }
    }
}
