package io.tacit.formats.psse;

import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import java.util.regex.Pattern;

/** A power flow case in PSS/E's RAW format. */
public final class RawFormat implements FileFormat {
    /** IC and the MVA base, and then a version, a comment or nothing. */
    private static final Pattern HEADER = Pattern.compile(
            "\\s*+(@![^\\n]*+\\s*+){0,9}+[01][ \\t,]++[\\d.eE+]++([ \\t,]++[23]\\d\\b|[ \\t,]*+[/\\n])");

    private static final Pattern SECTION_END = Pattern.compile("\\n[ \\t]*+0[ \\t]*+[/\\n]");

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        if (file.source().extension().equals("rawx")) {
            file.passOver("this is PSS/E's RAWX format; save the case as RAW");
            return true;
        }
        boolean recognised = HEADER.matcher(file.text()).lookingAt()
                && (file.source().extension().equals("raw")
                        || SECTION_END.matcher(file.text()).find());
        if (recognised) {
            add(file, contents);
        }
        return recognised;
    }

    @Override
    public boolean readByName(OpenFile file, ImportContents contents) {
        boolean named =
                file.source().extension().equals("raw") && !file.source().isMember();
        if (named) {
            add(file, contents);
        }
        return named;
    }

    private static void add(OpenFile file, ImportContents contents) {
        RawFile raw = new RawFile(file.text(), file.place());
        contents.add(
                RawNetwork.convert(raw, file.source().stem(), contents.options().allEquipment()));
        file.warnIfEncodingGuessed();
    }
}
