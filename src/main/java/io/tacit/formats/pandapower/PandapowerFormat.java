package io.tacit.formats.pandapower;

import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import java.util.regex.Pattern;

/** A network as pandapower's {@code to_json} writes it. */
public final class PandapowerFormat implements FileFormat {
    private static final Pattern CLASS = Pattern.compile("\"_class\"\\s*+:\\s*+\"(pandapowerNet|DataFrame)\"");

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        String text = file.text();
        if (!text.stripLeading().startsWith("{") || !CLASS.matcher(text).find()) {
            return false;
        }
        contents.add(PandapowerGrid.convert(
                new PandapowerNet(text, file.place()), file.source().stem()));
        file.warnIfEncodingGuessed();
        return true;
    }
}
