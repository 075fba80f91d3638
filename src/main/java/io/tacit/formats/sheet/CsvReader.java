package io.tacit.formats.sheet;

import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads delimited text, with the separator that shows the best header. */
public final class CsvReader {
    private static final String SEPARATORS = ",;\t|";
    private static final int SNIFFED_CHARACTERS = 1 << 20;

    private CsvReader() {}

    /** Empty when no separator shows a row that scores as a header. */
    public static Optional<Sheet> read(String text, Place file, ToIntFunction<List<String>> headerScore) {
        String start = text.substring(0, Math.min(text.length(), SNIFFED_CHARACTERS));
        char best = ',';
        int bestScore = 0;
        for (int k = 0; k < SEPARATORS.length(); k++) {
            int score = score(start, SEPARATORS.charAt(k), headerScore);
            if (score > bestScore) {
                best = SEPARATORS.charAt(k);
                bestScore = score;
            }
        }
        return bestScore == 0 ? Optional.empty() : Optional.of(parse(text, best, file));
    }

    private static int score(String start, char separator, ToIntFunction<List<String>> headerScore) {
        try (CSVParser parser = CSVParser.parse(
                start,
                format(separator).setTrailingData(true).setLenientEof(true).get())) {
            return parser.stream()
                    .filter(row -> row.stream().anyMatch(cell -> !cell.isEmpty()))
                    .limit(ImportLimits.ROWS_TO_HEADER)
                    .mapToInt(row -> headerScore.applyAsInt(cells(row)))
                    .max()
                    .orElse(0);
        } catch (IOException | UncheckedIOException wrongSeparator) {
            return 0;
        }
    }

    private static Sheet parse(String text, char separator, Place file) {
        refuseOverlongLines(text, separator, file);
        Sheet sheet = new Sheet(file, separator, false);
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format(separator).get())) {
            for (CSVRecord row : parser) {
                sheet.add(line, cells(row));
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw file.line(line)
                    .fatal(
                            "a quoted cell is never closed, or text follows its closing quote; write a quote within a cell twice");
        }
        return sheet;
    }

    /** Before parsing, so that a table beyond the limits is refused at once and takes no memory. */
    private static void refuseOverlongLines(String text, char separator, Place file) {
        int rows = 0;
        int columns = 1;
        long cells = 0;
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) == separator) {
                columns++;
            } else if (text.charAt(k) == '\n') {
                cells += columns;
                Sheet.requireWithinLimits(++rows, columns, cells, file);
                columns = 1;
            }
        }
        Sheet.requireWithinLimits(rows, columns, cells, file);
    }

    private static CSVFormat.Builder format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true);
    }

    private static List<String> cells(CSVRecord row) {
        List<String> cells = Arrays.asList(row.values());
        cells.replaceAll(Texts::clean);
        return cells;
    }
}
