package io.tacit.database;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/** The files of the embedded database: PostgreSQL's own, and beside them its password and log. */
record Cluster(Path folder) {
    private static final String USER = "tacit";

    // Lines of postmaster.pid, from 0.
    private static final int PID_LINE = 0;
    private static final int PORT_LINE = 3;
    private static final int STATUS_LINE = 7;

    static Cluster in(Path dataFolder) {
        return new Cluster(dataFolder.resolve("database"));
    }

    /** PostgreSQL's data directory. */
    Path files() {
        return folder.resolve("cluster");
    }

    Path passwordFile() {
        return folder.resolve("password");
    }

    Path log() {
        return folder.resolve("postgres.log");
    }

    Path pidFile() {
        return files().resolve("postmaster.pid");
    }

    boolean exists() {
        return Files.isDirectory(folder);
    }

    /** Builds the cluster aside, so that a kill never leaves half of one. */
    void create(DataFolder data, PostgresPrograms programs) throws IOException {
        Cluster draft = new Cluster(data.newDraft());
        byte[] password = new byte[32];
        new SecureRandom().nextBytes(password);
        PrivateFiles.write(draft.passwordFile(), HexFormat.of().formatHex(password));
        programs.run(
                "initdb",
                "--pgdata=" + draft.files(),
                "--username=" + USER,
                "--pwfile=" + draft.passwordFile(),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8",
                "--data-checksums",
                "--no-sync");
        PrivateFiles.publish(draft.folder(), folder);
    }

    Login login(int port) throws IOException {
        return new Login(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres",
                USER,
                Files.readString(passwordFile()).strip());
    }

    /** The live server of this very cluster. After a reboot the pid file may name a stranger, who is left alone. */
    Optional<ProcessHandle> server() throws IOException {
        return pidFileNumber(PID_LINE)
                .flatMap(ProcessHandle::of)
                .filter(process -> process.info().commandLine().orElse("").contains(" -D " + files() + " "));
    }

    Optional<Integer> port() throws IOException {
        return pidFileNumber(PORT_LINE);
    }

    boolean ready() throws IOException {
        return pidFileLine(STATUS_LINE).filter("ready"::equals).isPresent();
    }

    private Optional<Integer> pidFileNumber(int line) throws IOException {
        return pidFileLine(line).filter(text -> text.matches("\\d{1,9}")).map(Integer::valueOf);
    }

    private Optional<String> pidFileLine(int line) throws IOException {
        try {
            return Files.readAllLines(pidFile(), StandardCharsets.ISO_8859_1).stream()
                    .skip(line)
                    .findFirst()
                    .map(String::strip);
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        }
    }
}
