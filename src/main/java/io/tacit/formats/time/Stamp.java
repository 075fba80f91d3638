package io.tacit.formats.time;

import io.tacit.formats.input.Place;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A row's time as its cells give it, before the zone and the order of day and month are settled.
 *
 * @param row the position among the rows that were read together
 * @param counted for a numbered hour or period, how long after midnight it begins
 * @param length null unless the file gives it
 * @param repeated whether it is marked as the second of the two hours that read the same when the clocks go back
 */
record Stamp(
        int row,
        String text,
        Place place,
        WrittenTime time,
        @Nullable Duration counted,
        @Nullable Duration length,
        boolean repeated) {
    Stamp later(Duration by) {
        return new Stamp(row, text, place, time.plus(by), counted, length, repeated);
    }
}
