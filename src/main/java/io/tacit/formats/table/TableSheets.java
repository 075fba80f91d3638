package io.tacit.formats.table;

import io.tacit.formats.export.RunTables;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import io.tacit.formats.sheet.Sheet;
import io.tacit.formats.sheet.Table;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** What the table formats share once they have a file's cells. */
public final class TableSheets {
    public static final String EXPECTED =
            "this is no MATPOWER case, JSON grid or known table; a table needs a header row with generator,"
                    + " storage, dc_line, bus, from_bus and to_bus, or time, and beside it a column such as max_mw, load_mw or load";

    private TableSheets() {}

    /** Passes over a file if each of its sheets begins as an exported table does, and returns whether it did. */
    static boolean passOverExport(List<List<String>> firstRows, OpenFile file) {
        boolean exported = !firstRows.isEmpty()
                && firstRows.stream()
                        .allMatch(row -> Collections.indexOfSubList(row, RunTables.INTERVAL_HEADINGS) == 0);
        if (exported) {
            file.passOver("this is a run that Tacit exported, and no input");
        }
        return exported;
    }

    /** Returns whether the sheet holds a known table. */
    public static boolean add(Sheet sheet, OpenFile file, ImportContents contents) {
        Optional<Table> found = Table.of(sheet, TableKind::headerScore);
        found.ifPresent(table -> {
            TableKind.of(table.headings).orElseThrow().nameColumns(table);
            if (table.size() == 0) {
                throw table.place.fatal("the table has no rows of data below its header");
            }
            contents.add(table, file.source());
        });
        return found.isPresent();
    }
}
