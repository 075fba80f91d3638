package io.tacit.runs;

import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Instant;
import java.util.List;

/**
 * A profile without its values.
 *
 * @param columns their headings, such as {@code load:area:2}
 */
public record ProfileOutline(Instant from, Instant until, int intervals, List<String> columns) {
    public static ProfileOutline of(Profile profile) {
        return new ProfileOutline(
                profile.starts().get(0),
                profile.end(),
                profile.size(),
                profile.series().stream().map(Series::heading).toList());
    }
}
