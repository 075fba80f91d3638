package io.tacit.formats.time;

import io.tacit.formats.ImportOptions.DateOrder;
import io.tacit.formats.sheet.Table;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the cells that place each row in time. */
final class Stamps {
    private static final Pattern REPEAT_MARK = Pattern.compile("(?i)(?<=\\d) ?(DST|X|\\*)$");
    private static final Pattern END_OF_DAY = Pattern.compile("(^|[ T])24:00");
    private static final Pattern START_OF_DAY = Pattern.compile("(^|[ T])0?0:00(:00|$|[^:])");
    private static final Duration HALF_DAY = Duration.ofHours(12);

    private final Table table;
    private final TimeLayout layout;
    private final List<Table.Row> rows;
    private final Consumer<String> warn;
    private final boolean american;
    private final List<String> clocks;
    private final boolean tight;
    private final boolean dayFractions;
    private final Map<String, Integer> namedDays = new HashMap<>();
    private @Nullable Counting counting;
    private double periodsInAnHour;
    private boolean ending;
    private boolean undated;

    Stamps(Table table, TimeLayout layout, @Nullable Publisher publisher, List<Table.Row> rows, Consumer<String> warn) {
        this.table = table;
        this.layout = layout;
        this.rows = rows;
        this.warn = warn;
        String clock = layout.clock();
        american = publisher != null && publisher.dateOrder == DateOrder.MDY;
        clocks = rows.stream()
                .map(row -> clock == null ? "" : withoutMark(row.text(clock).orElse("")))
                .toList();
        tight = Spans.areTight(clocks);
        dayFractions = clocks.stream().allMatch(cell -> Counting.number(cell).orElse(2) <= 1)
                && (clocks.stream().anyMatch(cell -> Counting.number(cell).orElse(0) % 1 != 0)
                        || (clocks.equals(List.of("0")) && TimeHeading.TIME.equals(clock)));
        boolean unsaid = clock != null
                && !table.column(clock).mapped
                && !clock.equals(TimeHeading.HOUR_BEGINNING)
                && !table.has(TimeHeading.END)
                && !table.column(clock).heading.toLowerCase(Locale.ROOT).matches(".*(start|begin).*");
        ending = layout.marksEnds() || (unsaid && publisher != null && publisher.stampsEnds);
        if (clock != null && unsaid && !ending && runsToEndOfDay()) {
            ending = true;
            warn.accept("the times run to 24:00 and never from 00:00, so each was read as the end of its interval; if"
                    + " they are starts, say so with " + Counting.option(table.column(clock), TimeHeading.TIME));
        }
    }

    static String withoutMark(String cell) {
        return REPEAT_MARK
                .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .replaceFirst("");
    }

    private boolean runsToEndOfDay() {
        if (!dayFractions && clocks.stream().noneMatch(cell -> cell.contains("24:00"))) {
            return false;
        }
        List<String> starts = clocks.stream()
                .map(cell -> Spans.split(asClock(cell), tight).start())
                .toList();
        return starts.size() > 1
                && starts.stream().anyMatch(END_OF_DAY.asPredicate())
                && starts.stream().noneMatch(START_OF_DAY.asPredicate());
    }

    /** Whether the stamps that {@link #read} gave are the ends of their intervals. */
    boolean areEnds() {
        return ending && counting == null;
    }

    boolean areUndated() {
        return undated;
    }

    /** Leaves out the rows that it reports. */
    List<Stamp> read() {
        String clock = layout.clock();
        if (clock == null && layout.date().isEmpty()) {
            warn.accept("no column gives the time, so each row was read as one hour");
        } else if (clock != null && !clock.equals(TimeHeading.DATE) && !dayFractions && isCounted(clocks.get(0))) {
            double[] numbers = clocks.stream()
                    .flatMapToDouble(cell -> Counting.number(cell).stream())
                    .distinct()
                    .sorted()
                    .toArray();
            counting = Counting.of(table, clock, numbers, !layout.date().isEmpty(), ending, warn)
                    .orElse(null);
            if (counting == null) {
                return List.of();
            }
            periodsInAnHour = clock.equals(TimeHeading.PERIOD) ? 0 : periodsInAnHour();
        }
        List<Stamp> stamps = IntStream.range(0, rows.size())
                .boxed()
                .flatMap(row -> stamp(row).stream())
                .toList();
        return undated && layout.date().isEmpty() ? pastMidnight(stamps) : stamps;
    }

    private static boolean isCounted(String cell) {
        return Counting.number(cell).isPresent()
                && WrittenTime.parse(cell, false).isEmpty();
    }

    /** Periods beside hours divide them only if the hours come more than once. */
    private double periodsInAnHour() {
        boolean divided = clocks.size() > 1 && clocks.get(0).equals(clocks.get(1));
        double most = rows.stream()
                .mapToDouble(row -> number(row, TimeHeading.PERIOD).orElse(0))
                .max()
                .orElse(0);
        return divided && (most == 2 || most == 4 || most == 6 || most == 12) ? most : 0;
    }

    private static OptionalDouble number(Table.Row row, String column) {
        return Counting.number(row.text(column).orElse(""));
    }

    private Optional<Stamp> stamp(int index) {
        Table.Row row = rows.get(index);
        String date = layout.date().stream()
                .flatMap(column -> row.text(column).stream())
                .collect(Collectors.joining("-"));
        String written = layout.clock() == null ? "" : row.text(layout.clock()).orElse("");
        String text = (date + " " + written).strip();
        boolean repeated = REPEAT_MARK.matcher(written).find()
                || Set.of("y", "yes", "true", "1")
                        .contains(row.text(TimeHeading.REPEATED).orElse("").toLowerCase(Locale.ROOT));
        Optional<Stamp> stamp;
        try {
            ZoneId zone =
                    WrittenTime.zone(unambiguous(row.text(TimeHeading.OFFSET).orElse("")));
            stamp = timed(index, text, repeated, zone);
        } catch (DateTimeException unknown) {
            row.error(TimeHeading.OFFSET, "is not a zone with one meaning; write an offset such as -06:00");
            return Optional.empty();
        }
        if (stamp.isEmpty()) {
            row.place()
                    .error((text.isEmpty() ? "the time is missing" : "'" + text + "' is not a date and time")
                            + "; write it as 2026-07-14T06:00:00Z, for instance");
        }
        return stamp;
    }

    private String unambiguous(String text) {
        return american ? text.replace("CST", "-06:00") : text;
    }

    private Optional<Stamp> timed(int index, String text, boolean repeated, @Nullable ZoneId zone) {
        Table.Row row = rows.get(index);
        if (layout.clock() == null) {
            Duration since = Duration.ofHours(layout.date().isEmpty() ? index : 0);
            return day(row).map(day -> new Stamp(index, text, row.place(), day.plus(since), since, null, false));
        }
        Counting steps = counting;
        if (steps != null) {
            OptionalDouble number = Counting.number(clocks.get(index));
            double part =
                    periodsInAnHour == 0 ? 0 : (number(row, TimeHeading.PERIOD).orElse(1) - 1) / periodsInAnHour;
            double minute = layout.clock().equals(TimeHeading.MINUTE)
                    ? 0
                    : number(row, TimeHeading.MINUTE).orElse(0);
            Duration since = steps.start(number.orElse(0) + part).plusSeconds(Math.round(minute * 60));
            Duration length =
                    steps.exact() && periodsInAnHour == 0 && !table.has(TimeHeading.MINUTE) ? steps.step() : null;
            return day(row).filter(unused -> number.isPresent())
                    .map(day ->
                            new Stamp(index, text, row.place(), day.plus(since).inZone(zone), since, length, repeated));
        }
        Spans.Span span = Spans.split(unambiguous(asClock(clocks.get(index))), tight);
        Optional<WrittenTime> start = WrittenTime.parse(span.start(), table.sheet.from1904)
                .or(() -> WrittenTime.parseClock(span.start()).flatMap(clock -> onItsDay(clock, row)))
                .map(time -> time.zone() == null ? time.inZone(zone) : time);
        String end = span.end().isEmpty() && !layout.marksEnds()
                ? asClock(row.text(TimeHeading.END).orElse(""))
                : span.end();
        if (end.isEmpty()) {
            return start.map(time -> new Stamp(index, text, row.place(), time, null, null, repeated));
        }
        ending = false;
        return start.flatMap(time -> Spans.length(time, end, table.sheet.from1904)
                .map(length -> new Stamp(index, text, row.place(), time, null, length, repeated)));
    }

    /** A spreadsheet keeps a time of day as a fraction of a day, or on the day before its calendar begins. */
    private String asClock(String cell) {
        OptionalDouble fraction = dayFractions ? Counting.number(cell) : OptionalDouble.empty();
        if (fraction.isEmpty()) {
            return cell.startsWith("1899-12-3") ? cell.replaceFirst("^1899-12-3[01][T ]", "") : cell;
        }
        long seconds = WrittenTime.secondsOfDays(fraction.getAsDouble());
        return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private Optional<WrittenTime> onItsDay(WrittenTime clock, Table.Row row) {
        return day(row).map(day ->
                day.plus(Duration.between(WrittenTime.NO_DATE, clock.any())).inZone(clock.zone()));
    }

    private Optional<WrittenTime> day(Table.Row row) {
        List<String> cells =
                layout.date().stream().map(column -> row.id(column).orElse("")).toList();
        if (cells.contains("")) {
            return Optional.empty();
        }
        if (cells.size() == 3) {
            return WrittenTime.parse(String.join("-", cells), false);
        }
        if (layout.date().contains(TimeHeading.MONTH)) {
            undated = true;
            return WrittenTime.parse(WrittenTime.NO_DATE.getYear() + "-" + String.join("-", cells), false);
        }
        String last = cells.isEmpty() ? "1" : cells.get(cells.size() - 1);
        Optional<WrittenTime> date =
                WrittenTime.parse(last, table.sheet.from1904).map(WrittenTime::midnight);
        if (date.isPresent() || !(cells.isEmpty() || layout.date().contains(TimeHeading.DAY))) {
            return date;
        }
        undated = true;
        long days = last.matches("\\d{1,4}")
                ? Integer.parseInt(last) - 1L
                : Objects.requireNonNull(
                        namedDays.computeIfAbsent(String.join("-", cells), unused -> namedDays.size()));
        return Optional.of(WrittenTime.of(WrittenTime.NO_DATE.plusDays(days)));
    }

    /** Times with no date go on into the next day if they fall only from late to early; else they are just unsorted. */
    private static List<Stamp> pastMidnight(List<Stamp> stamps) {
        List<Stamp> result = new ArrayList<>();
        int days = 0;
        for (int k = 0; k < stamps.size(); k++) {
            Duration fall = Duration.between(
                    stamps.get(k).time().any(),
                    stamps.get(Math.max(k - 1, 0)).time().any());
            if (fall.compareTo(HALF_DAY) >= 0 && fall.toHours() < 24) {
                days++;
            } else if (fall.compareTo(Duration.ZERO) > 0) {
                return stamps;
            }
            result.add(stamps.get(k).later(Duration.ofDays(days)));
        }
        return result;
    }
}
