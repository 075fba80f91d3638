package io.tacit.formats;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some files held. */
public record Imported(Grid grid, @Nullable Profile profile, List<Diagnostic> warnings) {
    public Imported {
        warnings = List.copyOf(warnings);
    }
}
