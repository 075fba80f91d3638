package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.harness.Instance;
import io.tacit.harness.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command line as one line for each command, flag, exit status and JSON field that a script may rely on. */
final class CommandLineSurface {
    /** How the lines begin that only a broker can bring about. */
    static final String REMOTE = "remote ";

    static final String OWNER = "test-only";
    static final List<String> GRID = List.of("buses.csv", "branches.csv", "generators.csv");

    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]+)  ");
    private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )--(\\[no-])?([\\w-]+)(=?)");

    private CommandLineSurface() {}

    static List<String> requests() throws IOException {
        try (Stream<Path> files = Files.list(Release.INPUTS)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    static Set<String> local(Launcher tacit) throws IOException {
        Set<String> lines = new TreeSet<>();
        String overview = tacit.run("--help").out();
        addFlags("tacit", overview, lines);
        for (MatchResult command : COMMAND.matcher(overview).results().toList()) {
            addFlags(command.group(1), tacit.run(command.group(1), "--help").out(), lines);
        }
        for (String request : requests()) {
            Launcher.Outcome solved = tacit.run(withGrid("solve", "--json", "--request", request));
            lines.add("solve --request " + request + " exits with " + solved.status());
            JsonTrees.fields("solve --json ", solved.json()).forEach(lines::add);
        }
        for (String[] check : List.of(
                withGrid("check", "--json", "day.csv"),
                new String[] {"check", "--json", "doubtful.csv"},
                new String[] {"check", "--json", "faulty.csv"})) {
            Launcher.Outcome checked = tacit.run(check);
            lines.add(String.join(" ", check) + " exits with " + checked.status());
            JsonTrees.fields("check --json ", checked.json()).forEach(lines::add);
        }
        return lines;
    }

    /** Solves with an owner's process, through a broker that is configured by the files in the folder. */
    static Set<String> remote(Launcher tacit, Path broker) throws IOException {
        int port = Instance.freePort();
        String url = "nats://127.0.0.1:" + port;
        Path brokerLog = tacit.scratch().resolve("broker.log");
        Path setpoints = tacit.scratch().resolve("setpoints");
        Path notes = tacit.scratch().resolve("notes");
        List<Process> started = new ArrayList<>();
        try {
            started.add(new ProcessBuilder(
                            Programs.find("nats-server").orElseThrow().toString(),
                            "--config=" + broker.resolve("nats-server.conf"),
                            "--port=" + port)
                    .redirectErrorStream(true)
                    .redirectOutput(brokerLog.toFile())
                    .start());
            awaitText(brokerLog, "Server is ready");
            started.add(tacit.start(
                    setpoints,
                    notes,
                    "agent",
                    "--json",
                    "owner-costs.csv",
                    "--broker=" + url,
                    "--credentials=" + ownerCredentials(broker)));
            awaitText(notes, "Connected");
            JsonNode result = tacit.run(withGrid(
                            "solve",
                            "--json",
                            "owners.csv",
                            "--from=2026-07-14T00:00:00Z",
                            "--broker=" + url,
                            "--credentials=" + broker.resolve("operator.json")))
                    .json();
            assertThat(result.at("/intervals/0/status").asText())
                    .as(result::toString)
                    .isEqualTo("optimal");
            assertThat(result.at("/intervals/0/heldGenerators"))
                    .as(result::toString)
                    .isEmpty();
            awaitText(setpoints, "\n");
            return JsonTrees.fields(REMOTE + "agent --json ", JsonTrees.JSON.readTree(Files.readString(setpoints)))
                    .collect(Collectors.toCollection(TreeSet::new));
        } finally {
            started.forEach(process -> process.destroyForcibly().onExit().join());
        }
    }

    private static Path ownerCredentials(Path broker) throws IOException {
        try (Stream<Path> files = Files.list(broker)) {
            return files.filter(file -> file.getFileName().toString().startsWith("owner-"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static void awaitText(Path file, String text) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(Files.readString(file)).containsIgnoringCase(text));
    }

    private static void addFlags(String command, String help, Set<String> lines) {
        FLAG.matcher(help).results().forEach(flag -> {
            lines.add(command + " --" + flag.group(3) + (flag.group(4).isEmpty() ? "" : " VALUE"));
            if (flag.group(1) != null) {
                lines.add(command + " " + flag.group(1));
            }
            if (flag.group(2) != null) {
                lines.add(command + " --no-" + flag.group(3));
            }
        });
    }

    private static String[] withGrid(String... arguments) {
        return Stream.concat(Stream.of(arguments), GRID.stream()).toArray(String[]::new);
    }
}
