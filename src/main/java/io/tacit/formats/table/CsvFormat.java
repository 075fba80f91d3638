package io.tacit.formats.table;

import io.tacit.formats.export.RunTables;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import io.tacit.formats.sheet.CsvReader;
import java.util.List;

/** One table as delimited text. */
public final class CsvFormat implements FileFormat {
    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        // An export is told by its first line alone, since it may be larger than any table that is read.
        String firstLine = file.text().lines().findFirst().orElse("");
        if (TableSheets.passOverExport(
                List.of(List.of(firstLine.split(",", RunTables.INTERVAL_HEADINGS.size() + 1))), file)) {
            return true;
        }
        boolean known = CsvReader.read(file.text(), file.place(), TableKind::headerScore)
                .map(sheet -> TableSheets.add(sheet, file, contents))
                .orElse(false);
        if (known) {
            file.warnIfEncodingGuessed();
        }
        return known;
    }
}
