package io.tacit.formats;

import io.tacit.formats.sheet.CsvWriter;
import io.tacit.formats.time.Steps;
import io.tacit.formats.time.TimeHeading;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a profile as the CSV that {@link Importer} reads. */
public final class ProfileWriter {
    private ProfileWriter() {}

    /** Writes the ends too where the starts do not imply them. Leaves the stream open. */
    public static void write(Profile profile, OutputStream out) {
        int last = profile.size() - 1;
        Instant usualEnd = profile.starts().get(last).plus(new Steps(profile.starts()).usual(last));
        boolean ends = !profile.earlyEnds().isEmpty() || !profile.end().equals(usualEnd);
        List<String> headings = Stream.concat(
                        ends ? Stream.of(TimeHeading.TIME, TimeHeading.END) : Stream.of(TimeHeading.TIME),
                        profile.series().stream().map(Series::heading))
                .toList();
        CsvWriter csv = new CsvWriter(out, headings);
        for (int row = 0; row < profile.size(); row++) {
            List<@Nullable Object> cells = new ArrayList<>();
            cells.add(profile.starts().get(row));
            if (ends) {
                cells.add(profile.endOf(row));
            }
            for (Series series : profile.series()) {
                cells.add(Double.isNaN(series.at(row)) ? null : series.at(row));
            }
            csv.row(cells);
        }
        csv.flush();
    }
}
