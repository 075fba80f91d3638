package io.tacit.formats.time;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.ImportOptions.DateOrder;
import io.tacit.formats.input.Place;
import io.tacit.formats.sheet.Sheet;
import io.tacit.formats.sheet.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a profile's times as instants. What one cell leaves open, the other rows or an option must settle. */
public final class TimeColumn {
    public static final String TIME = "time";
    public static final String DATE = "date";

    private static final String ZONE_OPTION = "--time-zone (timeZone over HTTP)";

    private record Cell(String text, WrittenTime time, Place place) {}

    private final Table table;
    private final ImportOptions options;
    private final @Nullable ZoneId zone;

    /** The zone is that of times that state none, if it is known. */
    public TimeColumn(Table table, ImportOptions options, @Nullable ZoneId zone) {
        this.table = table;
        this.options = options;
        this.zone = zone;
    }

    /** One for each row, all rising or all falling; empty when an error has been reported. */
    public Optional<List<Instant>> read() {
        int errors = table.place.diagnostics().errorCount();
        List<Cell> cells = table.rows().flatMap(row -> cell(row).stream()).toList();
        return Optional.of(cells)
                .filter(all -> all.size() == table.size())
                .flatMap(this::dateOrder)
                .map(order -> instants(cells, order))
                .filter(unused -> table.place.diagnostics().errorCount() == errors);
    }

    private Optional<Cell> cell(Table.Row row) {
        String text = text(row);
        Optional<WrittenTime> time = WrittenTime.parse(text, table.sheet.from1904);
        if (time.isEmpty()) {
            row.place()
                    .error((text.isEmpty() ? "the time is missing" : "'" + text + "' is not a date and time")
                            + "; write it as 2026-07-14T06:00:00Z, for instance");
        }
        return time.map(written -> new Cell(text, written, row.place()));
    }

    /** Joins a date and a time of day that stand in two columns. */
    private String text(Table.Row row) {
        String date = row.text(DATE).orElse("");
        String time = row.text(TIME).orElse("");
        if (date.isEmpty()
                || time.isEmpty()
                || WrittenTime.parse(time, table.sheet.from1904).isPresent()) {
            return time.isEmpty() && !table.has(TIME) ? date : time;
        }
        if (row.raw(DATE).charAt(0) == Sheet.TYPED) {
            date = WrittenTime.parse(date, table.sheet.from1904)
                    .map(WrittenTime::dayFirst)
                    .map(day -> day.toLocalDate().toString())
                    .orElse(date);
        }
        if (row.raw(TIME).charAt(0) == Sheet.TYPED && time.matches("0(\\.\\d+)?")) {
            time = LocalTime.MIDNIGHT
                    .plusSeconds(WrittenTime.secondsOfDays(Double.parseDouble(time)))
                    .toString();
        }
        // A bare number beside a date could count hours from 0 or from 1, or other periods.
        return date + (time.matches("\\d+") ? " period " : " ") + time;
    }

    private Optional<DateOrder> dateOrder(List<Cell> cells) {
        Optional<Cell> onlyMonthFirst =
                cells.stream().filter(cell -> cell.time().dayFirst() == null).findFirst();
        Optional<Cell> onlyDayFirst =
                cells.stream().filter(cell -> cell.time().monthFirst() == null).findFirst();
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
        Optional<Cell> open = cells.stream()
                .filter(cell ->
                        !Objects.equals(cell.time().dayFirst(), cell.time().monthFirst()))
                .findFirst();
        if (open.isPresent() && options.dateOrder() == null) {
            open.get()
                    .place()
                    .error(
                            "'" + open.get().text()
                                    + "' is ambiguous: the day or the month could come first; settle it with --date-order (dateOrder over HTTP): dmy or mdy");
            return Optional.empty();
        }
        return Optional.of(Objects.requireNonNullElse(options.dateOrder(), DateOrder.DMY));
    }

    private List<Instant> instants(List<Cell> cells, DateOrder order) {
        if (zone == null) {
            cells.stream()
                    .filter(cell -> cell.time().zone() == null)
                    .findFirst()
                    .ifPresent(cell -> cell.place()
                            .warn("times with no offset were read as UTC; for local time, name the zone with "
                                    + ZONE_OPTION));
        }
        boolean newestFirst = runsBackwards(cells, order);
        List<Cell> rising = new ArrayList<>(cells);
        if (newestFirst) {
            Collections.reverse(rising);
        }
        List<Instant> instants = new ArrayList<>();
        for (int k = 0; k < rising.size(); k++) {
            Instant before = k == 0 ? Instant.MIN : instants.get(k - 1);
            Instant instant = resolve(rising, k, order, before);
            if (!instant.isAfter(before)) {
                reportDisorder(rising.get(k), rising.get(k - 1), Duration.between(instant, before));
            }
            instants.add(instant);
        }
        if (newestFirst) {
            Collections.reverse(instants);
        }
        return instants;
    }

    /** Most steps decide, so that neither a change of the clocks nor one misplaced row does. */
    private boolean runsBackwards(List<Cell> cells, DateOrder order) {
        List<Instant> times = cells.stream()
                .map(cell -> local(cell, order).atZone(zoneOf(cell)).toInstant())
                .toList();
        return IntStream.range(1, times.size())
                        .map(k -> Integer.signum(times.get(k).compareTo(times.get(k - 1))))
                        .sum()
                < 0;
    }

    private ZoneId zoneOf(Cell cell) {
        return Objects.requireNonNullElse(cell.time().zone(), Objects.requireNonNullElse(zone, ZoneOffset.UTC));
    }

    /** When the clocks go back an hour occurs twice, and the order of the rows tells the first from the second. */
    private Instant resolve(List<Cell> cells, int index, DateOrder order, Instant before) {
        Cell cell = cells.get(index);
        LocalDateTime local = local(cell, order);
        ZoneId where = zoneOf(cell);
        int offsets = where.getRules().getValidOffsets(local).size();
        if (offsets == 0) {
            cell.place()
                    .error("'" + cell.text() + "' does not exist in " + where
                            + ", where the clocks go forward then; check " + ZONE_OPTION);
        } else if (offsets == 2 && !isSettled(cells, index, order)) {
            cell.place()
                    .error("'" + cell.text() + "' occurs twice in " + where
                            + ", and no other row shows which is meant; write its offset, or give that as "
                            + ZONE_OPTION);
        }
        ZonedDateTime earlier = local.atZone(where);
        return earlier.toInstant().isAfter(before)
                ? earlier.toInstant()
                : earlier.withLaterOffsetAtOverlap().toInstant();
    }

    /** The rows in a repeated hour are settled if their times go back, or if they lead into it and end there. */
    private boolean isSettled(List<Cell> cells, int index, DateOrder order) {
        IntPredicate repeated = k -> k >= 0
                && k < cells.size()
                && zoneOf(cells.get(k))
                                .getRules()
                                .getValidOffsets(local(cells.get(k), order))
                                .size()
                        == 2;
        if (repeated.test(index - 1)) {
            return true;
        }
        int end = index + 1;
        while (repeated.test(end)) {
            end++;
        }
        boolean goesBack = IntStream.range(index + 1, end)
                .anyMatch(k -> !local(cells.get(k), order).isAfter(local(cells.get(k - 1), order)));
        return goesBack || (index > 0 && end == cells.size());
    }

    private void reportDisorder(Cell cell, Cell previous, Duration back) {
        boolean clockChange = zone == null && cell.time().zone() == null && back.compareTo(Duration.ofHours(1)) < 0;
        cell.place()
                .error("'" + cell.text()
                        + (back.isZero() ? "' occurs twice, also on line " : "' is out of order with line ")
                        + previous.place().line()
                        + (clockChange
                                ? "; if this local time occurs twice because the clocks go back, name the zone with "
                                        + ZONE_OPTION
                                : ""));
    }

    private static LocalDateTime local(Cell cell, DateOrder order) {
        return Objects.requireNonNull(cell.time().in(order));
    }
}
