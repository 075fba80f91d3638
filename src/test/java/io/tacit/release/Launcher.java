package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs commands of one build of Tacit as a user does, in the folder of the releases' inputs. */
record Launcher(Path script, Path scratch) {
    record Outcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(out).as(err).isNotBlank();
            return JsonTrees.JSON.readTree(out);
        }
    }

    Outcome run(String... arguments) throws IOException {
        Path out = Files.createTempFile(scratch, "out", "");
        Path err = Files.createTempFile(scratch, "err", "");
        Process process = start(out, err, arguments);
        try {
            int status = process.onExit().orTimeout(5, TimeUnit.MINUTES).join().exitValue();
            return new Outcome(status, Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    Process start(Path out, Path err, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(script.toAbsolutePath().toString()), Stream.of(arguments))
                                .toList())
                .directory(Release.INPUTS.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("TACIT_"));
        return builder.start();
    }
}
