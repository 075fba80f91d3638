package io.tacit.formats.table;

import io.tacit.formats.ImportReport.ColumnReading;
import io.tacit.formats.ImportReport.TableReading;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Table;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells how the tables of an import were understood. */
public final class TableReadings {
    private static final int EXAMPLES = 3;
    private static final int LONGEST_EXAMPLE = 60;
    private static final int MOST_ZONES = 200;

    private TableReadings() {}

    public static List<TableReading> of(ImportContents contents) {
        return Stream.concat(
                        contents.tables().stream().map(found -> reading(found.table(), found.kind())),
                        contents.unknownTables().stream().map(table -> reading(table, null)))
                .toList();
    }

    private static TableReading reading(Table table, @Nullable TableKind kind) {
        Stream<ColumnReading> columns = table.columns().stream()
                .filter(column -> column.filled || !column.heading.isEmpty())
                .map(TableReadings::reading);
        Stream<ColumnReading> zones = table.zones().entrySet().stream()
                .limit(MOST_ZONES)
                .map(zone -> new ColumnReading(
                        zone.getKey(), zone.getValue().orElse(null), "the rows of this zone", List.of()));
        List<String> names = kind != null
                ? kind.names()
                : Stream.of(
                                TableKind.GENERATORS,
                                TableKind.PROFILE,
                                TableKind.BUSES,
                                TableKind.BRANCHES,
                                TableKind.STORAGE,
                                TableKind.DC_LINES)
                        .flatMap(any -> any.names().stream())
                        .distinct()
                        .toList();
        return new TableReading(
                Objects.requireNonNullElse(table.place.file(), ""),
                kind == null ? null : kind.title(),
                Stream.concat(columns, zones).toList(),
                names);
    }

    private static ColumnReading reading(Column column) {
        return new ColumnReading(
                column.label(),
                column.name(),
                column.note().isEmpty() ? null : column.note(),
                column.sample.stream()
                        .limit(EXAMPLES)
                        .map(cell ->
                                cell.length() <= LONGEST_EXAMPLE ? cell : cell.substring(0, LONGEST_EXAMPLE) + "...")
                        .toList());
    }
}
