package io.tacit.formats;

import io.tacit.formats.draft.GridChecks;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.GridWarnings;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Unpacker;
import io.tacit.formats.rts.RtsDataset;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.table.BranchTable;
import io.tacit.formats.table.BusTable;
import io.tacit.formats.table.ElementTable;
import io.tacit.formats.table.GeneratorTable;
import io.tacit.formats.table.ProfileTable;
import io.tacit.formats.table.TableKind;
import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a grid and a profile from any mix of files, which it recognises by their content.
 *
 * <pre>{@code
 * Imported imported = Importer.readPaths(List.of(Path.of("case118.m"), Path.of("day.csv")), ImportOptions.DEFAULT);
 * }</pre>
 *
 * Every method throws {@link InputException} with all the problems that it found.
 */
public final class Importer {
    /** The size of the largest file that is read. */
    public static final int MOST_BYTES = ImportLimits.FILE_BYTES;

    private final Diagnostics diagnostics = new Diagnostics();
    private final Unpacker unpacker = new Unpacker(diagnostics);
    private final ImportOptions options;
    private final ImportContents contents;

    private Importer(ImportOptions options) {
        this.options = options;
        contents = new ImportContents(unpacker, options);
    }

    /** Reads cases, tables and archives of them. Generator tables with no grid make a grid of one bus. */
    public static Imported read(List<InputFile> files, ImportOptions options) {
        Importer importer = new Importer(options);
        files.forEach(importer.unpacker::add);
        return importer.assemble(null);
    }

    /** The same from files and folders on disk. */
    public static Imported readPaths(List<Path> paths, ImportOptions options) {
        Importer importer = new Importer(options);
        paths.forEach(importer.unpacker::add);
        return importer.assemble(null);
    }

    /** Applies generator, bus and branch tables to a grid, and reads a profile for it. Warns only of what is new. */
    public static Imported readOnto(Grid grid, List<InputFile> files, ImportOptions options) {
        Importer importer = new Importer(options);
        files.forEach(importer.unpacker::add);
        return importer.assemble(grid);
    }

    private Imported assemble(@Nullable Grid base) {
        contents.incomplete = diagnostics.errorCount() > 0;
        Optional<RtsDataset> dataset = RtsDataset.find(unpacker.sources(), options);
        dataset.ifPresent(found -> contents.grids.add(found.grid()));
        unpacker.sources().stream()
                .filter(source -> dataset.isEmpty() || !dataset.get().holds(source))
                .forEach(contents::add);
        if (contents.incomplete) {
            throw diagnostics.refusal();
        }
        GridDraft draft = base == null ? onlyGrid() : draftOf(base);
        applyTables(
                draft,
                base != null
                        || !contents.grids.isEmpty()
                        || !contents.tables(TableKind.BUSES).isEmpty());
        Grid grid = GridChecks.check(draft);
        if (diagnostics.errorCount() == 0) {
            List<String> known = base == null ? List.of() : GridWarnings.of(base);
            GridWarnings.of(grid).stream()
                    .filter(warning -> !known.contains(warning))
                    .forEach(draft.source::warn);
        }
        // A profile given beside a dataset takes the place of the dataset's own.
        Optional<Profile> profile = contents.tables(TableKind.PROFILE).isEmpty()
                ? dataset.flatMap(RtsDataset::profile)
                : ProfileTable.read(contents.tables(TableKind.PROFILE), grid, options);
        return new Imported(grid, profile.orElse(null), diagnostics.conclude());
    }

    private GridDraft draftOf(Grid base) {
        if (!contents.grids.isEmpty()) {
            throw contents.grids
                    .get(0)
                    .source
                    .fatal("this is a whole grid, but only tables and profiles can be added to one");
        }
        if (Arrays.stream(TableKind.values())
                .allMatch(kind -> contents.tables(kind).isEmpty())) {
            throw diagnostics.in(null).fatal("there is no table or profile among the files");
        }
        return GridDraft.of(base, diagnostics.in(null));
    }

    private GridDraft onlyGrid() {
        if (contents.grids.size() > 1) {
            List<String> files = contents.grids.stream()
                    .map(grid -> String.valueOf(grid.source.file()))
                    .toList();
            throw diagnostics
                    .in(null)
                    .fatal("an import holds one grid, but each of these is one: " + Diagnostics.some(files));
        }
        if (!contents.grids.isEmpty()) {
            return contents.grids.get(0);
        }
        GridDraft draft = new GridDraft(diagnostics.in(null), contents.tablesName, GridDraft.USUAL_BASE_MVA);
        if (!contents.tables(TableKind.BUSES).isEmpty()) {
            return draft;
        }
        if (!contents.tables(TableKind.BRANCHES).isEmpty()) {
            throw contents.tables(TableKind.BRANCHES)
                    .get(0)
                    .place
                    .fatal("a branch table needs a bus table or a grid beside it");
        }
        if (contents.tables(TableKind.GENERATORS).isEmpty()) {
            throw draft.source.fatal("there is no grid or generator table among the files");
        }
        draft.add(new Bus("1", null, "1", 0, 0, true, true, null), draft.source);
        return draft;
    }

    private void applyTables(GridDraft draft, boolean network) {
        apply(TableKind.BUSES, "load_mw", table -> new BusTable(table, draft, options));
        apply(TableKind.BRANCHES, "from_bus", table -> new BranchTable(table, draft, options));
        apply(
                TableKind.GENERATORS,
                network ? "bus" : "max_mw",
                table -> new GeneratorTable(table, draft, network, options));
    }

    /** Files come in any order, so the tables that can add elements go before those that only refer to them. */
    private void apply(TableKind kind, String addingColumn, Function<Table, ElementTable<?>> reader) {
        Map<String, Place> alreadySet = new HashMap<>();
        contents.tables(kind).stream()
                .sorted(Comparator.comparing(table -> !table.has(addingColumn)))
                .forEachOrdered(table -> reader.apply(table).apply(alreadySet));
    }
}
