package io.tacit.formats.sheet;

import io.tacit.formats.input.Texts;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes RFC 4180 in UTF-8. Text that a spreadsheet would take for a formula gets an apostrophe before it. */
public final class CsvWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";

    private final CSVPrinter printer;

    public CsvWriter(OutputStream out, List<String> headings) {
        try {
            printer = new CSVPrinter(
                    new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), CSVFormat.RFC4180);
            printer.printRecord(headings.stream().map(CsvWriter::text).toList());
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    public void row(List<@Nullable Object> cells) {
        try {
            for (Object cell : cells) {
                printer.print(cell == null ? null : text(cell));
            }
            printer.println();
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    public void flush() {
        try {
            printer.flush();
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private static String text(Object cell) {
        if (cell instanceof Number number) {
            return Texts.number(number.doubleValue());
        }
        String text = cell.toString();
        boolean formula = !text.isBlank()
                && (FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                        || FORMULA_STARTS.indexOf(text.strip().charAt(0)) >= 0);
        return formula ? "'" + text : text;
    }
}
