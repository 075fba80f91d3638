package io.tacit.cli;

import io.tacit.formats.InputFile;
import io.tacit.formats.Json;
import io.tacit.formats.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the commands on files over the samples, so that the launcher can archive the classes that they load. */
final class TrainingRun {
    private TrainingRun() {}

    /** The argument is a folder to write in. */
    public static void main(String... arguments) throws IOException {
        Main.configureParser();
        Path scratch = Path.of(arguments[0]);
        for (Samples.Sample sample : Samples.all()) {
            Path folder = Files.createDirectory(scratch.resolve(sample.name()));
            for (InputFile file : sample.files()) {
                Files.write(folder.resolve(Path.of(file.name()).getFileName()), file.content());
            }
            Path request = Files.write(scratch.resolve("request.json"), Json.write(sample.request()));
            for (List<String> command : List.of(
                    List.of("check", "--json"),
                    List.of("solve", "--demand=400", "--intervals=1"),
                    List.of("solve", "--request=" + request),
                    List.of("convert", "--to=" + scratch.resolve("grid.json")),
                    List.of("solve", "--request=" + request, "--intervals=2", "--json"))) {
                run(command, folder);
            }
        }
    }

    private static void run(List<String> command, Path folder) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.run(
                nowhere,
                nowhere,
                Stream.concat(command.stream(), Stream.of(folder.toString())).toArray(String[]::new));
    }
}
