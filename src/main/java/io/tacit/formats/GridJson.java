package io.tacit.formats;

import io.tacit.formats.draft.GridChecks;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.json.GridJsonReader;
import io.tacit.formats.json.GridJsonWriter;
import io.tacit.grid.Grid;
import java.nio.charset.StandardCharsets;

/** Tacit's own grid format, which holds all of a grid and reads back exactly. {@code docs/files.md} lists its fields. */
public final class GridJson {
    private GridJson() {}

    /** In UTF-8, one element to a line. */
    public static byte[] write(Grid grid) {
        return GridJsonWriter.write(grid);
    }

    /** Throws {@link InputException} with every problem, by the rules of any other import. */
    public static Grid read(byte[] json) {
        Diagnostics diagnostics = new Diagnostics();
        Grid grid = GridChecks.check(
                GridJsonReader.draft(new String(json, StandardCharsets.UTF_8), "grid", diagnostics.in(null)));
        diagnostics.conclude();
        return grid;
    }
}
