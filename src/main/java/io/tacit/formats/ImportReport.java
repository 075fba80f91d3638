package io.tacit.formats;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an import went, and how it understood each table, even if it was refused.
 *
 * @param imported null if the files are refused
 * @param diagnostics the errors and warnings
 */
public record ImportReport(@Nullable Imported imported, List<Diagnostic> diagnostics, List<TableReading> tables) {
    public ImportReport {
        diagnostics = List.copyOf(diagnostics);
        tables = List.copyOf(tables);
    }

    /**
     * One table of a file.
     *
     * @param file with the sheet's name in brackets, for a workbook
     * @param kind such as {@code generator table}; null if it was not recognised
     * @param names what its columns can be mapped to
     */
    public record TableReading(String file, @Nullable String kind, List<ColumnReading> columns, List<String> names) {}

    /**
     * One column of a table, or one zone of a profile that has a row for each.
     *
     * @param heading as a mapping refers to it; {@code column 3} where the file has none
     * @param name null if it is not read
     * @param note how its figures are converted, or why it is not read
     * @param examples its first cells
     */
    public record ColumnReading(
            String heading, @Nullable String name, @Nullable String note, List<String> examples) {}

    /** Throws {@link InputException} if the files are refused. */
    public Imported orThrow() {
        if (imported == null) {
            throw new InputException(diagnostics);
        }
        return imported;
    }
}
