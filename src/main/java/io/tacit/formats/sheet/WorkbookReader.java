package io.tacit.formats.sheet;

import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.input.Unpacker;
import io.tacit.grid.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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

    /** Ends the text of a cell whose formula has no value. */
    public static final String UNCALCULATED = " (a formula saved without its value)";

    /** Programs that write formulas but cannot calculate them save 0 for each, and set this flag. */
    private static final Pattern CALCULATE_ON_LOAD = Pattern.compile("fullCalcOnLoad\\s*=\\s*[\"'](1|true)");

    /** The library does not know cells of ISO dates, so they are given to it as text. */
    private static final Pattern ISO_DATE_CELL =
            Pattern.compile("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?\\bt=[\"'])d([\"'])");

    private boolean zeroIsUncalculated;

    /** A cell may repeat a shared text, so the size of the file does not bound the size of its cells. */
    private long characters;

    private WorkbookReader() {}

    public static List<Sheet> read(byte[] bytes, Place file, Unpacker unpacker) {
        Map<String, String> parts = parts(Unpacker.open(bytes, file), file, unpacker);
        WorkbookReader reader = new WorkbookReader();
        reader.zeroIsUncalculated = parts.entrySet().stream()
                .anyMatch(part -> part.getKey().endsWith("workbook.xml")
                        && CALCULATE_ON_LOAD.matcher(part.getValue()).find());
        List<Sheet> sheets = new ArrayList<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(
                new ByteArrayInputStream(withDatesAsText(bytes, parts)), new ReadingOptions(false, true))) {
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

    /** The files within the workbook, held to the limits, with a character for each byte. */
    private static Map<String, String> parts(ZipFile zip, Place file, Unpacker unpacker) {
        Map<String, String> parts = new LinkedHashMap<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String part = new String(
                    unpacker.read(() -> Unpacker.verified(zip, entry), entry.getSize(), file),
                    StandardCharsets.ISO_8859_1);
            if (entry.getName().contains("sheet")
                    && BEYOND_LAST_COLUMN.matcher(part).find()) {
                throw file.fatal("a table may hold at most " + ImportLimits.COLUMNS + " columns");
            }
            parts.put(entry.getName(), part);
        }
        return parts;
    }

    private static byte[] withDatesAsText(byte[] workbook, Map<String, String> parts) throws IOException {
        if (parts.values().stream().noneMatch(part -> part.contains("t=\"d\"") || part.contains("t='d'"))) {
            return workbook;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(ISO_DATE_CELL
                        .matcher(part.getValue())
                        .replaceAll("$1str$2")
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    private List<String> cells(Row row, Place place) {
        List<String> cells = row.stream().map(this::text).toList();
        characters += cells.stream().mapToLong(cell -> cell.length() + 1L).sum();
        if (characters > ImportLimits.FILE_BYTES) {
            throw place.fatal(
                    "a file may hold at most " + ImportLimits.megabytes(ImportLimits.FILE_BYTES) + " once unpacked");
        }
        return cells;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        boolean zero = cell.getValue() instanceof Number saved && saved.doubleValue() == 0;
        if (cell.getType() == CellType.FORMULA && (cell.getValue() == null || (zero && zeroIsUncalculated))) {
            return Texts.clean("=" + cell.getFormula() + UNCALCULATED);
        }
        if (cell.getValue() instanceof Number number) {
            return Sheet.TYPED + Texts.number(number.doubleValue());
        }
        return Texts.clean(cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText());
    }
}
