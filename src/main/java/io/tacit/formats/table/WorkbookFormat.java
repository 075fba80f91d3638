package io.tacit.formats.table;

import io.tacit.formats.input.Texts;
import io.tacit.formats.input.Unpacker;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import io.tacit.formats.sheet.Sheet;
import io.tacit.formats.sheet.WorkbookReader;
import java.util.ArrayList;
import java.util.List;

/** An XLSX workbook, with a table on any of its sheets. */
public final class WorkbookFormat implements FileFormat {
    private static final byte[] OLD_OFFICE = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        if (Texts.startsWith(file.bytes(), OLD_OFFICE)) {
            file.passOver("this is an old .xls or a password-protected workbook; save it as .xlsx or as CSV");
        } else if (!Unpacker.isZip(file.bytes())) {
            return false;
        } else if (!Unpacker.isWorkbook(Unpacker.open(file.bytes(), file.place()))) {
            file.passOver("this is an archive, but its name does not end in .zip");
        } else {
            add(WorkbookReader.read(file.bytes(), file.place(), contents.unpacker()), file, contents);
        }
        return true;
    }

    private static void add(List<Sheet> sheets, OpenFile file, ImportContents contents) {
        List<List<String>> firstRows = sheets.stream()
                .map(sheet -> sheet.lines.isEmpty()
                        ? List.<String>of()
                        : sheet.lines.get(0).cells())
                .toList();
        if (TableSheets.passOverExport(firstRows, file)) {
            return;
        }
        List<Sheet> others = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!TableSheets.add(sheet, file, sheets.size() > 1 || file.source().isMember(), contents)) {
                others.add(sheet);
            }
        }
        if (others.size() == sheets.size()) {
            List<String> reasons = others.stream()
                    .flatMap(sheet -> TableSheets.explain(sheet, contents).stream())
                    .toList();
            file.passOver(reasons.isEmpty() ? TableSheets.EXPECTED : TableSheets.UNKNOWN + reasons.get(0));
        } else {
            others.stream()
                    .filter(sheet -> !sheet.lines.isEmpty())
                    .forEach(sheet -> sheet.place.warn("this sheet holds no known table, and was passed over"
                            + TableSheets.explain(sheet, contents)
                                    .map(why -> "; " + why)
                                    .orElse("")));
        }
    }
}
