package io.tacit.formats;

import io.tacit.formats.input.Source;
import io.tacit.formats.json.JsonGridFormat;
import io.tacit.formats.matpower.MatFileFormat;
import io.tacit.formats.matpower.MatpowerScriptFormat;
import io.tacit.formats.pandapower.PandapowerFormat;
import io.tacit.formats.pglibuc.PglibUcFormat;
import io.tacit.formats.psse.RawFormat;
import io.tacit.formats.pypsa.PypsaFormat;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import io.tacit.formats.rts.RtsFormat;
import io.tacit.formats.table.CsvFormat;
import io.tacit.formats.table.TableSheets;
import io.tacit.formats.table.WorkbookFormat;
import io.tacit.grid.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/** The formats that Tacit reads. It offers each file of an import to them in turn. */
final class FileFormats {
    /** The first that recognises a file reads it, so binary formats come first, and the loosest last. */
    private static final List<FileFormat> ALL = List.of(
            new RtsFormat(),
            new PypsaFormat(),
            new MatFileFormat(),
            new WorkbookFormat(),
            new PandapowerFormat(),
            new PglibUcFormat(),
            new RawFormat(),
            new JsonGridFormat(),
            new MatpowerScriptFormat(),
            new CsvFormat());

    private static final Pattern NOTES = Pattern.compile(
            "(?i)(readme|licen[cs]e|notice|copying)(\\..*)?|.*\\.(md|rst|pdf|png|jpe?g|svg|html?|docx?|py|ipynb|ini|db)");

    private FileFormats() {}

    /** Returns false if a file could not be read at all, so that checks across files would only mislead. */
    static boolean read(List<Source> sources, ImportContents contents) {
        List<Source> left = new ArrayList<>(sources);
        for (FileFormat format : ALL) {
            left.removeAll(new HashSet<>(format.readDataset(List.copyOf(left), contents)));
        }
        left.removeIf(
                source -> source.isMember() && NOTES.matcher(source.fileName()).matches());
        boolean complete = true;
        for (Source source : left) {
            OpenFile file = new OpenFile(source, contents.options());
            try {
                read(file, contents);
            } catch (InputException alreadyReported) {
                complete = false;
            }
        }
        return complete;
    }

    private static void read(OpenFile file, ImportContents contents) {
        if (ALL.stream().anyMatch(format -> format.read(file, contents))) {
            return;
        }
        if (file.text().isBlank()) {
            file.passOver("the file is empty");
        } else if (ALL.stream().noneMatch(format -> format.readByName(file, contents))) {
            file.passOver(TableSheets.EXPECTED);
        }
    }
}
