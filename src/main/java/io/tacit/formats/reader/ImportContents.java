package io.tacit.formats.reader;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Unpacker;
import io.tacit.formats.sheet.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The grids and tables that the files of one import hold. */
public final class ImportContents {
    /** A table whose columns have been named, and the file that it came in. An optional one only came along with others. */
    public record FoundTable(Table table, TableKind kind, Source source, boolean optional) {}

    private final Unpacker unpacker;
    private final ImportOptions options;
    private final List<GridDraft> grids = new ArrayList<>();
    private final List<FoundTable> tables = new ArrayList<>();

    private final List<Table> unknownTables = new ArrayList<>();
    private final Mappings mappings;

    public ImportContents(Unpacker unpacker, ImportOptions options) {
        this.unpacker = unpacker;
        this.options = options;
        mappings = new Mappings(options.columns());
    }

    /** Whatever a format unpacks goes through this, to count toward the import's limits. */
    public Unpacker unpacker() {
        return unpacker;
    }

    public ImportOptions options() {
        return options;
    }

    public void add(GridDraft grid) {
        grids.add(grid);
    }

    public Mappings mappings() {
        return mappings;
    }

    public void add(FoundTable table) {
        tables.add(table);
    }

    /** Keeps a table of no known kind, to show its headings. */
    public void addUnknown(Table table) {
        unknownTables.add(table);
    }

    public List<Table> unknownTables() {
        return Collections.unmodifiableList(unknownTables);
    }

    public List<GridDraft> grids() {
        return Collections.unmodifiableList(grids);
    }

    public List<FoundTable> tables() {
        return Collections.unmodifiableList(tables);
    }
}
