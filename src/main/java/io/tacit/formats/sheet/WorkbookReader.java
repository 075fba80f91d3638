package io.tacit.formats.sheet;

import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.input.Unpacker;
import io.tacit.grid.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the worksheets of an XLSX workbook. A formula gives the value that was saved with it, and is never evaluated. */
public final class WorkbookReader {
    /** The library makes room for every column up to a cell's, however far beyond the format's last that is. */
    private static final Pattern BEYOND_LAST_COLUMN = Pattern.compile("\\sr\\s*=\\s*[\"']\\$?[A-Za-z]{4}");

    /** A cell may repeat a shared text, so the size of the file does not bound the size of its cells. */
    private long characters;

    private WorkbookReader() {}

    public static List<Sheet> read(byte[] bytes, Place file, Unpacker unpacker) {
        requireWithinLimits(Unpacker.open(bytes, file), file, unpacker);
        WorkbookReader reader = new WorkbookReader();
        List<Sheet> sheets = new ArrayList<>();
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true))) {
            for (var worksheet : workbook.getSheets().toList()) {
                Place place = file.diagnostics().in(file.file() + "[" + worksheet.getName() + "]");
                if (worksheet.getVisibility() != SheetVisibility.VISIBLE) {
                    place.warn("this sheet is hidden, and was passed over");
                    continue;
                }
                Sheet sheet = new Sheet(place, Sheet.WORKSHEET, workbook.isDate1904());
                try (Stream<Row> rows = worksheet.openStream()) {
                    rows.forEach(row -> sheet.add(row.getRowNum(), reader.cells(row, place)));
                }
                sheets.add(sheet);
            }
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            throw file.fatal("this is not a sound XLSX workbook; save it again as .xlsx or as CSV");
        }
        return sheets;
    }

    private static void requireWithinLimits(ZipFile zip, Place file, Unpacker unpacker) {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            byte[] part = unpacker.read(() -> Unpacker.verified(zip, entry), entry.getSize(), file);
            if (entry.getName().contains("sheet")
                    && BEYOND_LAST_COLUMN
                            .matcher(new String(part, StandardCharsets.ISO_8859_1))
                            .find()) {
                throw file.fatal("a table may hold at most " + ImportLimits.COLUMNS + " columns");
            }
        }
    }

    private List<String> cells(Row row, Place place) {
        List<String> cells = row.stream().map(WorkbookReader::text).toList();
        characters += cells.stream().mapToLong(cell -> cell.length() + 1L).sum();
        if (characters > ImportLimits.FILE_BYTES) {
            throw place.fatal(
                    "a file may hold at most " + ImportLimits.megabytes(ImportLimits.FILE_BYTES) + " once unpacked");
        }
        return cells;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof Number number) {
            return Sheet.TYPED + Texts.number(number.doubleValue());
        }
        if (cell.getValue() == null && cell.getType() == CellType.FORMULA) {
            return Texts.clean("=" + cell.getFormula() + " (a formula saved without its value)");
        }
        return Texts.clean(cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText());
    }
}
