package io.tacit.cli;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.ImportReport;
import io.tacit.formats.Imported;
import io.tacit.formats.Importer;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.InputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that a command reads, and the options that settle what they leave open. */
final class InputFiles {
    @Parameters(
            arity = "1..*",
            paramLabel = "PATH",
            description = "A grid, a table, a profile, or a folder or zip of them, in any order.")
    List<Path> paths = List.of();

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of times with no offset, such as Europe/Berlin (default: UTC).")
    @Nullable
    String timeZone;

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read a date such as 03/04/2026.")
    @Nullable
    String dateOrder;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "How to read a number such as 1,234.")
    @Nullable
    String decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text that is not Unicode (default: windows-1252).")
    @Nullable
    String encoding;

    @Option(
            names = "--all-equipment",
            description = "Bring into service the storage and DC lines of a MATPOWER case, a RAW file or RTS-GMLC.")
    boolean allEquipment;

    @Option(
            names = "--column",
            paramLabel = "HEADING=NAME",
            description = "What a table's column stands for, as in Size=max_mw or Notes=ignore. May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--gaps",
            paramLabel = "skip|hold",
            description = "Leave out the holes in a profile's times, or let the row before each last through it.")
    @Nullable
    String gaps;

    Imported read() {
        return check().orThrow();
    }

    ImportReport check() {
        return Importer.checkPaths(paths, options());
    }

    Imported readOwners() {
        return Importer.readOwnersPaths(paths, options());
    }

    private ImportOptions options() {
        return ImportOptions.parse(timeZone, dateOrder, decimalMark, encoding)
                .withAllEquipment(allEquipment)
                .withColumns(columns)
                .withGaps(gaps);
    }

    /** Refuses a file that is one of the inputs, under any name, or that stands in one of their folders. */
    void refuseToOverwrite(Path target) {
        if (Files.isRegularFile(target)) {
            Path real = Uncheck.get(() -> target.toRealPath());
            // Real paths are not compared for an input such as a pipe, which has none.
            if (paths.stream()
                    .filter(input -> Files.isRegularFile(input) || Files.isDirectory(input))
                    .anyMatch(input -> real.startsWith(Uncheck.get(() -> input.toRealPath())))) {
                throw new InputException(target.toString(), "this is one of the inputs, and would be overwritten");
            }
        }
    }

    static List<String> warningsOf(Imported imported) {
        return imported.warnings().stream().map(Diagnostic::describe).toList();
    }

    static void print(List<String> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println("warning: " + TextTable.printable(warning)));
    }
}
