package io.tacit.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --data} option, for every command that works on the data folder. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:TACIT_DATA:-data}",
            description = "The folder of the embedded database and the first key (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("");
}
