package io.tacit.formats.reader;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Unpacker;
import io.tacit.formats.sheet.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The grids and tables that the files of one import hold. */
public final class ImportContents {
    /** A table whose columns have been named, and the file that it came in. */
    public record FoundTable(Table table, Source source) {}

    private final Unpacker unpacker;
    private final ImportOptions options;
    private final List<GridDraft> grids = new ArrayList<>();
    private final List<FoundTable> tables = new ArrayList<>();

    public ImportContents(Unpacker unpacker, ImportOptions options) {
        this.unpacker = unpacker;
        this.options = options;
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

    public void add(Table table, Source source) {
        tables.add(new FoundTable(table, source));
    }

    public List<GridDraft> grids() {
        return Collections.unmodifiableList(grids);
    }

    public List<FoundTable> tables() {
        return Collections.unmodifiableList(tables);
    }
}
