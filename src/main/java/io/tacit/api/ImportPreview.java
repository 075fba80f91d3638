package io.tacit.api;

import io.tacit.formats.ImportReport;
import io.tacit.formats.Imported;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Grid;
import io.tacit.runs.GridSize;
import io.tacit.runs.ProfileOutline;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How an import would go, even if it would be refused.
 *
 * @param contents null if the files are refused
 */
record ImportPreview(
        @Nullable Contents contents, List<Diagnostic> diagnostics, List<ImportReport.TableReading> tables) {
    /** @param changesGrid false if the files only give a profile to a stored grid */
    @Schema(name = "PreviewedContents")
    record Contents(String name, GridSize size, @Nullable ProfileOutline profile, boolean changesGrid) {}

    static ImportPreview of(ImportReport report, @Nullable Grid base) {
        Imported read = report.imported();
        Contents contents = read == null
                ? null
                : new Contents(
                        read.grid().name(),
                        GridSize.of(read.grid()),
                        read.profile() == null ? null : ProfileOutline.of(read.profile()),
                        base == null || !read.grid().withName(base.name()).equals(base));
        return new ImportPreview(contents, report.diagnostics(), report.tables());
    }
}
