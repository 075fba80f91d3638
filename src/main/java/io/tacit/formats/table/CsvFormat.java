package io.tacit.formats.table;

import io.tacit.formats.export.RunTables;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import io.tacit.formats.sheet.CsvReader;
import io.tacit.formats.sheet.Sheet;
import io.tacit.grid.InputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** One table as delimited text. */
public final class CsvFormat implements FileFormat {
    private static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "dat", "");
    private static final int SNIFFED_LINES = 200;

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        // An export is told by its first line alone, since it may be larger than any table that is read.
        String firstLine = file.text().lines().findFirst().orElse("");
        if (TableSheets.passOverExport(
                List.of(List.of(firstLine.split(",", RunTables.INTERVAL_HEADINGS.size() + 1))), file)) {
            return true;
        }
        boolean known = CsvReader.read(file.text(), file.place(), headerScore(file, contents))
                .or(() -> start(file)
                        .filter(start -> TableSheets.isKnownByCells(start, contents))
                        .flatMap(unused -> CsvReader.read(file.text(), file.place(), TableSheets::width)))
                .map(sheet -> TableSheets.add(sheet, file, file.source().isMember(), contents))
                .orElse(false);
        if (known) {
            file.warnIfEncodingGuessed();
        }
        return known;
    }

    @Override
    public boolean readByName(OpenFile file, ImportContents contents) {
        Optional<String> reason = start(file).flatMap(sheet -> TableSheets.explain(sheet, contents));
        reason.ifPresent(why -> file.passOver(TableSheets.UNKNOWN + why));
        return reason.isPresent();
    }

    /** One word that may mean a time is too little to take a file for a table, unless it is named as one. */
    private static ToIntFunction<List<String>> headerScore(OpenFile file, ImportContents contents) {
        ToIntFunction<List<String>> score = TableSheets.headerScore(file.place(), contents);
        int least = EXTENSIONS.contains(file.source().extension()) ? 0 : 2 * TableKind.SCORE_OF_A_COLUMN;
        return headings -> {
            int found = score.applyAsInt(headings);
            return found < least ? 0 : found;
        };
    }

    /** The first rows of a file that may be no table at all, so that its faults go unreported. */
    private static Optional<Sheet> start(OpenFile file) {
        if (!EXTENSIONS.contains(file.source().extension())) {
            return Optional.empty();
        }
        String text = file.text().lines().limit(SNIFFED_LINES).collect(Collectors.joining("\n"));
        try {
            return CsvReader.read(text, new Diagnostics().in(file.place().file()), TableSheets::width);
        } catch (InputException noTable) {
            return Optional.empty();
        }
    }
}
