package io.tacit.formats;

import io.tacit.formats.matpower.CaseWriter;
import io.tacit.grid.Grid;
import java.io.OutputStream;
import java.util.List;

/** Writes a grid as a MATPOWER case of version 2. What only an AC model needs gets a neutral value. */
public final class MatpowerWriter {
    private MatpowerWriter() {}

    /** Returns what the format cannot hold, which the file's first comment also lists. Leaves the stream open. */
    public static List<String> write(Grid grid, OutputStream out) {
        return CaseWriter.write(grid, out);
    }
}
