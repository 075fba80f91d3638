package io.tacit.formats.json;

import io.tacit.formats.input.Source;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;

/** Tacit's own grid format. It takes all JSON, so other formats that are JSON are listed before it. */
public final class JsonGridFormat implements FileFormat {
    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        String text = file.text();
        Source source = file.source();
        if (text.isBlank()
                || !(text.stripLeading().startsWith("{") || source.extension().equals("json"))) {
            return false;
        }
        if (text.contains("\"buses\"") || text.contains(GridJsonReader.FORMAT)) {
            contents.add(GridJsonReader.draft(text, source.stem(), file.place()));
        } else if (!source.isMember() || !source.stem().endsWith("request")) {
            file.passOver("this JSON is not a grid, since it has no \"buses\"; a request goes after --request");
        }
        file.warnIfEncodingGuessed();
        return true;
    }
}
