package io.tacit.formats.time;

import static io.tacit.formats.time.TimeHeading.DATE;
import static io.tacit.formats.time.TimeHeading.DAY;
import static io.tacit.formats.time.TimeHeading.END;
import static io.tacit.formats.time.TimeHeading.HOUR;
import static io.tacit.formats.time.TimeHeading.HOUR_BEGINNING;
import static io.tacit.formats.time.TimeHeading.HOUR_ENDING;
import static io.tacit.formats.time.TimeHeading.MINUTE;
import static io.tacit.formats.time.TimeHeading.MONTH;
import static io.tacit.formats.time.TimeHeading.OFFSET;
import static io.tacit.formats.time.TimeHeading.PERIOD;
import static io.tacit.formats.time.TimeHeading.REPEATED;
import static io.tacit.formats.time.TimeHeading.TIME;
import static io.tacit.formats.time.TimeHeading.YEAR;

import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Table;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a table's columns place its rows in time. Their cells decide, since a column headed {@code Hour} may hold a
 * number, a clock time or a whole date and time.
 *
 * @param date the columns that give the day: one, or year, month and day, or none
 * @param clock gives the time of day or a number, or with no {@code date} perhaps the day too; null for rows alone
 */
public record TimeLayout(List<String> date, @Nullable String clock) {
    private static final List<String> CLOCKS = List.of(TIME, HOUR_BEGINNING, END, HOUR_ENDING, HOUR, PERIOD);

    /** Also dismisses the columns that only repeat what these say. */
    static TimeLayout of(Table table) {
        TimeLayout layout = choose(table);
        List<String> used = new ArrayList<>(layout.date);
        Stream.ofNullable(layout.clock).forEach(used::add);
        used.addAll(List.of(OFFSET, REPEATED));
        if (layout.clock != null && table.has(END) && !layout.clock.equals(HOUR_ENDING)) {
            used.add(END);
        }
        if (layout.clock != null && layout.clock.startsWith(HOUR) && !holdsDates(table, layout.clock)) {
            used.add(table.has(MINUTE) ? MINUTE : PERIOD);
        }
        TimeHeading.NAMES.stream()
                .filter(name -> table.has(name) && !used.contains(name))
                .forEach(name -> table.unname(name).dismiss("another column gives the time"));
        return layout;
    }

    private static TimeLayout choose(Table table) {
        List<String> present = Stream.concat(CLOCKS.stream(), Stream.of(DATE, DAY))
                .filter(name -> table.has(name) && table.column(name).filled)
                .toList();
        List<String> dated =
                present.stream().filter(name -> holdsDates(table, name)).toList();
        Optional<String> clock = Stream.concat(
                        CLOCKS.stream().filter(present::contains),
                        Stream.of(MINUTE).filter(table::has))
                .filter(name -> !dated.contains(name))
                .findFirst();
        Optional<String> whole = dated.stream()
                .filter(name -> clock.isEmpty()
                        || holdsTimesOfDay(table, name)
                        || (name.equals(TIME) && holdsEachOnce(table.column(name))))
                .findFirst();
        if (whole.isPresent()) {
            return new TimeLayout(List.of(), whole.get());
        }
        if (!dated.isEmpty()) {
            return new TimeLayout(List.of(dated.get(0)), clock.orElse(null));
        }
        if (table.has(DATE)) {
            return clock.isEmpty() ? new TimeLayout(List.of(), DATE) : new TimeLayout(List.of(DATE), clock.get());
        }
        return new TimeLayout(
                Stream.of(YEAR, MONTH, DAY)
                        .filter(name -> table.has(name) && table.has(DAY))
                        .toList(),
                clock.orElse(table.has(TIME) ? TIME : null));
    }

    private static boolean holdsDates(Table table, String name) {
        return table.column(name).sample.stream()
                .limit(1)
                .anyMatch(cell -> date(cell).isPresent());
    }

    /** A date beside an hour is often saved with a time of 00:00, and then comes again in the next rows. */
    private static boolean holdsTimesOfDay(Table table, String name) {
        return table.column(name).sample.stream()
                .flatMap(cell -> date(cell).stream())
                .anyMatch(time -> !time.any().toLocalTime().equals(LocalTime.MIDNIGHT));
    }

    private static boolean holdsEachOnce(Column column) {
        return column.sample.stream().distinct().count() == column.sample.size();
    }

    private static Optional<WrittenTime> date(String cell) {
        String start = Spans.split(Stamps.withoutMark(cell), true).start();
        return WrittenTime.parse(start, false);
    }

    /** Whether a column, whatever its heading, plainly holds dates or clock times. */
    public static boolean holdsTimes(Column column) {
        return !column.sample.isEmpty()
                && column.sample.stream()
                        .limit(10)
                        .allMatch(cell -> column.holdsNumbers()
                                ? column.isIndex() && date(cell).isPresent()
                                : date(cell).isPresent()
                                        || (cell.contains(":")
                                                && WrittenTime.parseClock(Spans.split(cell, true)
                                                                .start())
                                                        .isPresent()));
    }

    boolean marksEnds() {
        return Objects.equals(clock, END) || Objects.equals(clock, HOUR_ENDING);
    }
}
