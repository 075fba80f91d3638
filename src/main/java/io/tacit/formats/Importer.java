package io.tacit.formats;

import io.tacit.formats.matlab.MatlabException;
import io.tacit.formats.matlab.Script;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.util.List;

/** Reads grids. */
public final class Importer {
    private Importer() {}

    public static Imported read(List<InputFile> files, ImportOptions options) {
        Diagnostics diagnostics = new Diagnostics();
        InputFile file = files.get(0);
        Place place = diagnostics.in(file.name());
        try {
            Script.Workspace workspace = Script.evaluate(
                    Texts.decode(file.content(), options.encoding()).text());
            GridDraft draft = MatpowerReader.read(workspace, file.name(), place).orElseThrow(diagnostics::refusal);
            return new Imported(GridChecks.check(draft), null, diagnostics.conclude());
        } catch (MatlabException problem) {
            throw place.line(problem.line()).fatal(String.valueOf(problem.getMessage()));
        }
    }

    public static Imported readOnto(Grid grid, List<InputFile> files, ImportOptions options) {
        throw new InputException("file", "tables cannot be read yet");
    }
}
