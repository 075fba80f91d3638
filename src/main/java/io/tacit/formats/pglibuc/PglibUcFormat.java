package io.tacit.formats.pglibuc;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.json.JsonFields;
import io.tacit.formats.json.JsonSyntax;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An instance of PGLib-UC, as a grid on one bus with an hourly profile. */
public final class PglibUcFormat implements FileFormat {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final LocalDate UNDATED = LocalDate.of(2000, 1, 1);

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        String text = file.text();
        if (!text.stripLeading().startsWith("{")
                || !text.contains("\"thermal_generators\"")
                || text.contains("\"buses\"")) {
            return false;
        }
        String name = file.source().stem();
        int errors = file.place().diagnostics().errorCount();
        GridDraft draft = new GridDraft(file.place(), name, GridDraft.USUAL_BASE_MVA);
        JsonFields.read(
                JsonSyntax.parse(text, file.place()),
                "",
                file.place(),
                fields -> new PglibUcReader(draft).read(fields, firstDay(name)));
        if (file.place().diagnostics().errorCount() > errors) {
            // What stands in for the fields in error would only cause further errors.
            throw file.place().diagnostics().refusal();
        }
        contents.add(draft);
        file.warnIfEncodingGuessed();
        return true;
    }

    /** The library's files hold no date, but are named after one. */
    private static LocalDate firstDay(String fileName) {
        Matcher date = DATE.matcher(fileName);
        try {
            return date.find() ? LocalDate.parse(date.group()) : UNDATED;
        } catch (DateTimeParseException impossible) {
            return UNDATED;
        }
    }
}
