package io.tacit.formats.matpower;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.matlab.Script;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A case written as a MATLAB function or script. */
public final class MatpowerScriptFormat implements FileFormat {
    private static final Pattern CASE_TABLE = Pattern.compile("\\b(bus|gen|branch)[ \\t]*+=[ \\t]*+\\[");

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        if (file.text().startsWith("# Created by Octave")) {
            file.passOver("this is Octave's text format; save the case again with the option -v7");
            return true;
        }
        if (!CASE_TABLE.matcher(file.text()).find()) {
            return false;
        }
        GridDraft draft = evaluate(file, contents.options());
        contents.add(draft);
        if (hasAccents(draft)) {
            file.warnIfEncodingGuessed();
        }
        return true;
    }

    @Override
    public boolean readByName(OpenFile file, ImportContents contents) {
        boolean named = file.source().extension().equals("m") && !file.source().isMember();
        if (named) {
            contents.add(evaluate(file, contents.options()));
        }
        return named;
    }

    private static GridDraft evaluate(OpenFile file, ImportOptions options) {
        return MatpowerReader.read(() -> Script.evaluateWherePossible(file.text()), file.source(), options);
    }

    private static boolean hasAccents(GridDraft draft) {
        return Stream.concat(
                        GridDraft.values(draft.buses).stream().map(Bus::name),
                        GridDraft.values(draft.generators).stream().map(Generator::name))
                .anyMatch(name -> name != null && name.chars().anyMatch(letter -> letter > 127));
    }
}
