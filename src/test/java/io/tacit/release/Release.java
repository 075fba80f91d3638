package io.tacit.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder that records one release. */
record Release(Path folder) {
    static final Path ALL = Path.of("src/test/resources/releases").toAbsolutePath();
    static final Path INPUTS = ALL.resolve("inputs");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(folder -> folder.getFileName().toString().matches("\\d.*"))
                    .sorted()
                    .map(Release::new)
                    .toList();
        }
    }

    static String input(String name) throws IOException {
        return Files.readString(INPUTS.resolve(name));
    }

    Path signatures() {
        return folder.resolve("signatures.jar");
    }

    Path openApi() {
        return folder.resolve("openapi.json");
    }

    Path commandLine() {
        return folder.resolve("command-line.txt");
    }

    Path grid() {
        return folder.resolve("grid.json");
    }

    Path broker() {
        return folder.resolve("test-only-broker");
    }

    Path database() {
        return folder.resolve("database");
    }

    Path answers() {
        return folder.resolve("answers.jsonl");
    }

    Path keys() {
        return folder.resolve("test-only-keys.json");
    }

    @Override
    public String toString() {
        return "release " + folder.getFileName();
    }
}
