package io.tacit.api;

import io.tacit.formats.ImportReport;
import io.tacit.formats.Imported;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Profile;
import io.tacit.runs.GridSize;
import io.tacit.runs.ProfileOutline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an import would store, and how it understood each table. */
record ImportCheck(
        String name,
        GridSize size,
        @Nullable ProfileOutline profile,
        List<String> warnings,
        List<Diagnostic> diagnostics,
        List<ImportReport.TableReading> tables) {
    static ImportCheck of(ImportReport report) {
        Imported read = report.orThrow();
        Profile profile = read.profile();
        return new ImportCheck(
                read.grid().name(),
                GridSize.of(read.grid()),
                profile == null ? null : ProfileOutline.of(profile),
                read.warnings().stream().map(Diagnostic::describe).toList(),
                read.warnings(),
                report.tables());
    }
}
