package io.tacit.formats;

import io.tacit.formats.sheet.CsvWriter;
import io.tacit.formats.time.TimeColumn;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a profile as the CSV that {@link Importer} reads. */
public final class ProfileWriter {
    private ProfileWriter() {}

    /** Leaves the stream open. */
    public static void write(Profile profile, OutputStream out) {
        List<String> headings = Stream.concat(
                        Stream.of(TimeColumn.TIME), profile.series().stream().map(Series::heading))
                .toList();
        CsvWriter csv = new CsvWriter(out, headings);
        for (int row = 0; row < profile.size(); row++) {
            List<@Nullable Object> cells = new ArrayList<>();
            cells.add(profile.starts().get(row));
            for (Series series : profile.series()) {
                cells.add(Double.isNaN(series.at(row)) ? null : series.at(row));
            }
            csv.row(cells);
        }
        csv.flush();
    }
}
