package io.tacit.formats.time;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.ImportOptions.DateOrder;
import io.tacit.formats.input.Place;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a profile's times as instants. What one cell leaves open, the other rows or an option must settle. */
public final class TimeColumn {
    private static final Duration HOUR = Duration.ofHours(1);

    /**
     * When a row holds.
     *
     * @param row its position among the rows that were read together
     * @param end null unless the file gives it
     */
    public record Slot(
            int row, Place place, Instant start, @Nullable Instant end) {}

    private final Table table;
    private final TimeLayout layout;
    private final @Nullable Publisher publisher;
    private final @Nullable DateOrder knownOrder;
    private final @Nullable ZoneId zone;
    private final Set<String> warned = new HashSet<>();

    public TimeColumn(Table table, ImportOptions options) {
        this.table = table;
        layout = TimeLayout.of(table);
        publisher = Publisher.of(table.headings).orElse(null);
        knownOrder = options.dateOrder() != null || publisher == null ? options.dateOrder() : publisher.dateOrder;
        List<Column> columns = Stream.concat(Stream.ofNullable(layout.clock()), layout.date().stream())
                .map(table::column)
                .toList();
        ZoneId headed = columns.stream()
                .flatMap(column -> TimeHeading.of(column.heading).map(TimeHeading::zone).stream())
                .findFirst()
                .orElse(null);
        ZoneId implied = headed != null || publisher == null ? headed : publisher.zone();
        zone = ZoneOffset.UTC.equals(headed) || options.timeZone() == null ? implied : options.timeZone();
        if (!columns.isEmpty()) {
            columns.get(0)
                    .remark(String.join(
                            ", ",
                            Stream.concat(
                                            Stream.ofNullable(publisher)
                                                    .map(known -> "as " + known.title + " writes it"),
                                            Stream.ofNullable(zone)
                                                    .map(known ->
                                                            "in " + (known.equals(ZoneOffset.UTC) ? "UTC" : known)))
                                    .toList()));
        }
    }

    /**
     * The rows in rising order of time; empty when an error has been reported.
     *
     * @param unfilled tells the rows with no values, which are left out where the clocks skip their time
     */
    public Optional<List<Slot>> read(List<Table.Row> rows, IntPredicate unfilled) {
        int errors = table.place.diagnostics().errorCount();
        Stamps reader = new Stamps(table, layout, publisher, rows, this::warn);
        List<Stamp> stamps = reader.read();
        return Optional.of(stamps)
                .filter(all -> all.size() == rows.size())
                .flatMap(this::dateOrder)
                .map(order -> slots(stamps, order, reader, unfilled))
                .filter(slots -> table.place.diagnostics().errorCount() == errors && !slots.isEmpty());
    }

    private void warn(String message) {
        if (warned.add(message)) {
            table.place.warn(message);
        }
    }

    private Optional<DateOrder> dateOrder(List<Stamp> stamps) {
        Optional<Stamp> onlyMonthFirst =
                stamps.stream().filter(stamp -> stamp.time().dayFirst() == null).findFirst();
        Optional<Stamp> onlyDayFirst = stamps.stream()
                .filter(stamp -> stamp.time().monthFirst() == null)
                .findFirst();
        if (onlyMonthFirst.isPresent() && onlyDayFirst.isPresent()) {
            onlyMonthFirst
                    .get()
                    .place()
                    .error("'" + onlyMonthFirst.get().text() + "' has the month first, but '"
                            + onlyDayFirst.get().text() + "' the day");
            return Optional.empty();
        }
        if (onlyMonthFirst.isPresent() || onlyDayFirst.isPresent()) {
            return Optional.of(onlyDayFirst.isPresent() ? DateOrder.DMY : DateOrder.MDY);
        }
        Optional<Stamp> open = stamps.stream()
                .filter(stamp ->
                        !Objects.equals(stamp.time().dayFirst(), stamp.time().monthFirst()))
                .findFirst();
        if (open.isPresent() && knownOrder == null) {
            open.get()
                    .place()
                    .error(
                            "'" + open.get().text()
                                    + "' is ambiguous: the day or the month could come first; settle it with --date-order (dateOrder over HTTP): dmy or mdy");
            return Optional.empty();
        }
        return Optional.of(Objects.requireNonNullElse(knownOrder, DateOrder.DMY));
    }

    private List<Slot> slots(List<Stamp> written, DateOrder order, Stamps reader, IntPredicate unfilled) {
        if (reader.areUndated()) {
            warn("the times have no whole date, so the profile was placed in " + WrittenTime.NO_DATE.getYear()
                    + "; add a date column for other days");
        } else if (zone == null) {
            written.stream()
                    .filter(stamp -> stamp.time().zone() == null)
                    .findFirst()
                    .filter(unused -> warned.add("no offset"))
                    .ifPresent(stamp -> stamp.place()
                            .warn("times with no offset were read as UTC; for local time, name the zone with "
                                    + LocalClock.ZONE_OPTION));
        }
        // "Hour ending 02:00" names the hour that begins at 01:00, even where the clocks change at its end.
        boolean hourNames = reader.areEnds()
                && TimeHeading.HOUR_ENDING.equals(layout.clock())
                && written.stream().allMatch(stamp -> stamp.time().any().getMinute() == 0);
        List<Stamp> stamps = new ArrayList<>(
                hourNames
                        ? written.stream()
                                .map(stamp -> stamp.later(HOUR.negated()))
                                .toList()
                        : written);
        if (runsBackwards(stamps, order)) {
            Collections.reverse(stamps);
        }
        LocalClock clock = new LocalClock(
                stamps,
                order,
                Objects.requireNonNullElse(zone, ZoneOffset.UTC),
                reader.areUndated() || TimeHeading.PERIOD.equals(layout.clock()),
                stamps.stream().anyMatch(Stamp::repeated));
        List<Slot> slots = new ArrayList<>();
        for (int k = 0; k < stamps.size(); k++) {
            Stamp stamp = stamps.get(k);
            Optional<Instant> start = clock.instant(k);
            Duration length = hourNames ? HOUR : stamp.length();
            if (start.isEmpty() && hourNames && !unfilled.test(stamp.row())) {
                start = Optional.of(Objects.requireNonNull(stamp.time().in(order))
                        .atZone(clock.zoneOf(stamp))
                        .toInstant()
                        .minus(HOUR));
            }
            if (start.isPresent()) {
                boolean known = length != null && length.compareTo(Duration.ZERO) > 0;
                slots.add(new Slot(
                        stamp.row(),
                        stamp.place(),
                        start.get(),
                        known ? start.get().plus(length) : null));
            } else if (!unfilled.test(stamp.row())) {
                stamp.place()
                        .error("'" + stamp.text() + "' does not exist in " + clock.zoneOf(stamp)
                                + ", where the clocks go forward then; check " + LocalClock.ZONE_OPTION);
            }
        }
        List<Slot> sorted = sorted(slots, written);
        return reader.areEnds() && !hourNames ? fromEnds(sorted) : sorted;
    }

    /** Most steps decide, so that neither a change of the clocks nor one misplaced row does. */
    private static boolean runsBackwards(List<Stamp> stamps, DateOrder order) {
        return IntStream.range(1, stamps.size())
                        .map(k -> Integer.signum(
                                Objects.requireNonNull(stamps.get(k).time().in(order))
                                        .compareTo(stamps.get(k - 1).time().in(order))))
                        .sum()
                < 0;
    }

    private List<Slot> sorted(List<Slot> slots, List<Stamp> written) {
        List<Slot> sorted =
                slots.stream().sorted(Comparator.comparing(Slot::start)).toList();
        IntStream.range(0, slots.size())
                .filter(k -> slots.get(k).row() != sorted.get(k).row())
                .boxed()
                .findFirst()
                .filter(unused -> warned.add("unsorted"))
                .ifPresent(k -> sorted.get(k).place().warn("the rows are not in order of time, and were sorted"));
        for (int k = 1; k < sorted.size(); k++) {
            if (sorted.get(k).start().equals(sorted.get(k - 1).start())) {
                Stamp stamp = written.get(sorted.get(k).row());
                stamp.place()
                        .error("'" + stamp.text() + "' occurs twice, also on line "
                                + sorted.get(k - 1).place().line()
                                + (zone == null && stamp.time().zone() == null
                                        ? "; if this local time occurs twice because the clocks go back, name the zone with "
                                                + LocalClock.ZONE_OPTION
                                        : "")
                                + "; if each zone has its own rows, map their column with --column HEADING=zone");
            }
        }
        return sorted;
    }

    /** Each interval begins where the one before it ends; the first, and one after a hole, is as long as its neighbour. */
    private static List<Slot> fromEnds(List<Slot> ends) {
        Steps steps = new Steps(ends.stream().map(Slot::start).toList());
        return IntStream.range(0, ends.size())
                .mapToObj(k -> {
                    Slot slot = ends.get(k);
                    boolean follows = k > 0 && !steps.isHole(k - 1);
                    Duration length = follows ? steps.usual(k - 1) : steps.usual(k);
                    Instant start = slot.start().minus(length);
                    boolean overlaps = k > 0 && start.isBefore(ends.get(k - 1).start());
                    return new Slot(
                            slot.row(), slot.place(), overlaps ? ends.get(k - 1).start() : start, slot.start());
                })
                .toList();
    }
}
