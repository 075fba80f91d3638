package io.tacit.cli;

import io.tacit.formats.GridJson;
import io.tacit.formats.Imported;
import io.tacit.formats.MatpowerWriter;
import io.tacit.formats.ProfileWriter;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes what any files hold in one of the formats that Tacit writes. */
@Command(
        name = "convert",
        description = "Write a grid as JSON or MATPOWER, or a profile as CSV.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ConvertCommand implements Runnable {
    @Option(
            names = "--to",
            required = true,
            paramLabel = "FILE",
            description = "Ends in .json or .m for the grid, or .csv for the profile. May be repeated.")
    List<Path> targets = new ArrayList<>();

    @Mixin
    InputFiles files = new InputFiles();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public void run() {
        PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
        Imported imported = files.read();
        InputFiles.print(InputFiles.warningsOf(imported), err);
        // Every target is checked before the first is written.
        targets.stream().map(target -> writer(target, imported, err)).toList().forEach(Runnable::run);
        if (imported.profile() != null
                && targets.stream().noneMatch(target -> OutputFile.hasExtension(target, "csv"))) {
            InputFiles.print(List.of("a grid's file holds no profile; to keep it, add a --to that ends in .csv"), err);
        }
    }

    private Runnable writer(Path target, Imported imported, PrintWriter err) {
        files.refuseToOverwrite(target);
        if (OutputFile.hasExtension(target, "json")) {
            return () -> OutputFile.write(target, out -> out.write(GridJson.write(imported.grid())));
        }
        if (OutputFile.hasExtension(target, "m")) {
            return () ->
                    OutputFile.write(target, out -> InputFiles.print(MatpowerWriter.write(imported.grid(), out), err));
        }
        if (!OutputFile.hasExtension(target, "csv")) {
            throw new InputException(
                    target.toString(), "the name must end in .json or .m for the grid, or .csv for the profile");
        }
        Profile profile = imported.profile();
        if (profile == null) {
            throw new InputException(target.toString(), "a .csv holds a profile, and there is none among the files");
        }
        return () -> OutputFile.write(target, out -> ProfileWriter.write(profile, out));
    }
}
