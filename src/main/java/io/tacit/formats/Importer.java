package io.tacit.formats;

import io.tacit.Internal;
import io.tacit.formats.draft.GridChecks;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.GridWarnings;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Unpacker;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.table.ImportedTables;
import io.tacit.formats.table.TableReadings;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a grid and a profile from any mix of files, which it recognises by their content.
 *
 * <pre>{@code
 * Imported imported = Importer.readPaths(List.of(Path.of("case118.m"), Path.of("day.csv")), ImportOptions.DEFAULT);
 * }</pre>
 *
 * Every method that reads throws {@link InputException} with all the problems that it found.
 */
public final class Importer {
    /** The size of the largest file that is read. */
    public static final int MOST_BYTES = ImportLimits.FILE_BYTES;

    private final Diagnostics diagnostics = new Diagnostics();
    private final Unpacker unpacker = new Unpacker(diagnostics);

    private final ImportContents contents;
    private boolean storesSuffice;

    private Importer(ImportOptions options) {

        contents = new ImportContents(unpacker, options);
    }

    /** Reads cases, tables and archives of them. Generator tables with no grid make a grid of one bus. */
    public static Imported read(List<InputFile> files, ImportOptions options) {
        return check(null, files, options).orThrow();
    }

    /** The same from files and folders on disk. */
    public static Imported readPaths(List<Path> paths, ImportOptions options) {
        return checkPaths(paths, options).orThrow();
    }

    /** The same for an owner, who may have stores and no generator. */
    @Internal
    public static Imported readOwnersPaths(List<Path> paths, ImportOptions options) {
        Importer importer = new Importer(options);
        importer.storesSuffice = true;
        return importer.report(() -> paths.forEach(importer.unpacker::add), null)
                .orThrow();
    }

    /** Applies tables to a grid, and reads a profile for it. Warns only of what is new. */
    public static Imported readOnto(Grid grid, List<InputFile> files, ImportOptions options) {
        return check(grid, files, options).orThrow();
    }

    /** Reads as {@link #read} does, or with a grid as {@link #readOnto} does, and tells how it understood each table. */
    public static ImportReport check(@Nullable Grid grid, List<InputFile> files, ImportOptions options) {
        Importer importer = new Importer(options);
        return importer.report(() -> files.forEach(importer.unpacker::add), grid);
    }

    /** The same for {@link #readPaths}. */
    public static ImportReport checkPaths(List<Path> paths, ImportOptions options) {
        Importer importer = new Importer(options);
        return importer.report(() -> paths.forEach(importer.unpacker::add), null);
    }

    private ImportReport report(Runnable unpack, @Nullable Grid base) {
        try {
            unpack.run();
            Imported imported = assemble(base);
            return new ImportReport(imported, imported.warnings(), TableReadings.of(contents));
        } catch (InputException refused) {
            return new ImportReport(null, refused.diagnostics(), TableReadings.of(contents));
        }
    }

    private Imported assemble(@Nullable Grid base) {
        boolean unpacked = diagnostics.errorCount() == 0;
        if (!FileFormats.read(unpacker.sources(), contents) || !unpacked) {
            throw diagnostics.refusal();
        }
        ImportedTables tables = new ImportedTables(contents);
        GridDraft draft = base != null
                ? tables.applyTo(draftOf(base))
                : contents.grids().isEmpty()
                        ? tables.grid(diagnostics.in(null), storesSuffice)
                        : tables.applyTo(onlyGrid());
        Grid grid = GridChecks.check(draft);
        boolean sound = diagnostics.errorCount() == 0;
        // A profile given beside a dataset takes the place of the dataset's own.
        Optional<Profile> profile = tables.profile(grid).or(draft.profile);
        if (diagnostics.errorCount() == 0) {
            tables.refuseUnusedMappings(diagnostics.in(null));
        }
        if (sound) {
            List<String> known = base == null ? List.of() : GridWarnings.of(base, null);
            GridWarnings.of(grid, profile.orElse(null)).stream()
                    .filter(warning -> !known.contains(warning))
                    .forEach(draft.source::warn);
        }
        return new Imported(grid, profile.orElse(null), diagnostics.conclude());
    }

    private GridDraft draftOf(Grid base) {
        if (!contents.grids().isEmpty()) {
            throw contents.grids()
                    .get(0)
                    .source
                    .fatal("this is a whole grid, but only tables and profiles can be added to one");
        }
        if (contents.tables().isEmpty()) {
            throw diagnostics.in(null).fatal("there is no table or profile among the files");
        }
        return GridDraft.of(base, diagnostics.in(null));
    }

    private GridDraft onlyGrid() {
        if (contents.grids().size() > 1) {
            List<String> files = contents.grids().stream()
                    .map(grid -> String.valueOf(grid.source.file()))
                    .toList();
            throw diagnostics
                    .in(null)
                    .fatal("an import holds one grid, but each of these is one: " + Diagnostics.some(files));
        }
        return contents.grids().get(0);
    }
}
