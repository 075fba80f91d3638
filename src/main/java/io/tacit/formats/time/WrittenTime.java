package io.tacit.formats.time;

import io.tacit.formats.ImportOptions.DateOrder;
import io.tacit.formats.input.Spelling;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as one cell spells it. A date such as 03/04/2026 has two readings, which its column decides between.
 *
 * @param dayFirst null if the day cannot come first
 * @param monthFirst null if the month cannot come first; the same as {@code dayFirst} where the order is plain
 * @param zone null for a local time
 */
record WrittenTime(
        @Nullable LocalDateTime dayFirst,
        @Nullable LocalDateTime monthFirst,
        @Nullable ZoneId zone) {
    /** Where a profile with no dates begins: a Monday, in a year of 8,760 hours. */
    static final LocalDateTime NO_DATE = LocalDateTime.of(2001, 1, 1, 0, 0);

    private static final int LONGEST = 100;
    private static final double SECONDS_PER_DAY = 86_400;
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    private static final Pattern UNIX = Pattern.compile("[1-4]\\d{9}(\\d{3})?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:[T _]?(\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(.*))?");
    /** As in 01JAN2026. */
    private static final Pattern RUN_TOGETHER = Pattern.compile("^(\\d\\d)(\\p{Alpha}{3})(?=\\d\\d)");

    private static final Pattern DATE = Pattern.compile(
            "(?i:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?(\\d{1,4}|\\p{L}{3,})(?:st|nd|rd|th)?([-/. ,年]+)(\\d{1,2}|\\p{L}{3,})(?:st|nd|rd|th)?[-/. ,月]+(\\d{4}|\\d{1,2}(?!:))(?!\\d)[日.]?(?:(?:,? at |, |[T _:])(.*))?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i) *(\\d{1,2})(?:[:.h](\\d\\d)(?:[:.](\\d\\d)(?:[.,](\\d{1,9}))?)?)? *(?:([ap])\\.?m\\.?)? *(.*)");
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:UTC|GMT)?([-+])(\\d{1,2}):?(\\d\\d)?(?: ?[\\[(].*)?");

    /** Abbreviations with one meaning, in hours east of UTC. CST and IST, for instance, have several. */
    private static final Map<String, Integer> ABBREVIATIONS = Map.ofEntries(
            Map.entry("Z", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("MEZ", 1),
            Map.entry("MESZ", 2),
            Map.entry("WET", 0),
            Map.entry("WEST", 1),
            Map.entry("BST", 1),
            Map.entry("CDT", -5),
            Map.entry("AEDT", 11),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7),
            Map.entry("JST", 9),
            Map.entry("AEST", 10));

    /** Empty if the text is no date, or one that does not exist. */
    static Optional<WrittenTime> parse(String text, boolean from1904) {
        try {
            return text.length() > LONGEST ? Optional.empty() : Optional.ofNullable(read(text, from1904));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    @Nullable
    LocalDateTime in(DateOrder order) {
        return order == DateOrder.DMY ? dayFirst : monthFirst;
    }

    /** A time of day alone, on {@link #NO_DATE}. A bare number is none. */
    static Optional<WrittenTime> parseClock(String text) {
        return text.isEmpty() || text.matches("\\d+([.,]\\d|[.,]\\d{3,})?")
                ? Optional.empty()
                : parse(NO_DATE.toLocalDate() + " " + text, false);
    }

    static WrittenTime of(LocalDateTime time) {
        return new WrittenTime(time, time, null);
    }

    /** Either reading, for what does not depend on the order of day and month. */
    LocalDateTime any() {
        return dayFirst != null ? dayFirst : Objects.requireNonNull(monthFirst);
    }

    WrittenTime plus(Duration time) {
        return new WrittenTime(
                dayFirst == null ? null : dayFirst.plus(time), monthFirst == null ? null : monthFirst.plus(time), zone);
    }

    WrittenTime midnight() {
        return plus(Duration.ofNanos(-any().toLocalTime().toNanoOfDay()));
    }

    /** Keeps its own zone if the other is null. */
    WrittenTime inZone(@Nullable ZoneId other) {
        return other == null ? this : new WrittenTime(dayFirst, monthFirst, other);
    }

    private static @Nullable WrittenTime read(String text, boolean from1904) {
        if (SERIAL.matcher(text).matches()) {
            LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            LocalDateTime time =
                    epoch.atStartOfDay().plusSeconds(secondsOfDays(Double.parseDouble(text.replace(',', '.'))));
            return new WrittenTime(time, time, null);
        }
        if (UNIX.matcher(text).matches()) {
            Instant instant = Instant.ofEpochMilli(Long.parseLong(text.length() == 10 ? text + "000" : text));
            LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
            return new WrittenTime(time, time, ZoneOffset.UTC);
        }
        Matcher compact = COMPACT.matcher(text);
        String spelled = !compact.matches()
                ? text
                : compact.replaceFirst(
                        compact.group(4) == null
                                ? "$1-$2-$3"
                                : compact.group(6) == null ? "$1-$2-$3 $4:$5$7" : "$1-$2-$3 $4:$5:$6$7");
        Matcher date = DATE.matcher(RUN_TOGETHER.matcher(spelled).replaceFirst("$1-$2-"));
        if (!date.matches()) {
            return null;
        }
        Matcher clock = CLOCK.matcher(Objects.requireNonNullElse(date.group(5), "0:00"));
        return clock.matches()
                ? of(date, timeOfDay(clock), zone(clock.group(6).replaceFirst("^\\((.*)\\)$", "$1")))
                : null;
    }

    /** Spreadsheets keep times as fractions of a day, which are exact to no better than a second. */
    static long secondsOfDays(double days) {
        return Math.round(days * SECONDS_PER_DAY);
    }

    private static @Nullable WrittenTime of(Matcher date, Duration clock, @Nullable ZoneId zone) {
        String first = date.group(1);
        String second = date.group(3);
        String third = date.group(4);
        if (isNumber(first) && first.length() == 4) {
            LocalDateTime time = at(first, second, third, clock);
            return time == null ? null : new WrittenTime(time, time, zone);
        }
        LocalDateTime dayFirst = at(third, second, first, clock);
        LocalDateTime monthFirst = at(third, first, second, clock);
        LocalDateTime either = dayFirst != null ? dayFirst : monthFirst;
        // Wherever dates are written with dots, the day comes first.
        boolean plain = !isNumber(first) || !isNumber(second) || (date.group(2).startsWith(".") && dayFirst != null);
        return either == null
                ? null
                : plain ? new WrittenTime(either, either, zone) : new WrittenTime(dayFirst, monthFirst, zone);
    }

    private static @Nullable LocalDateTime at(String year, String month, String day, Duration clock) {
        int monthNumber = isNumber(month) ? Integer.parseInt(month) : MonthNames.numberOf(month);
        if (!isNumber(day) || monthNumber < 1 || monthNumber > 12 || (year.length() != 2 && year.length() != 4)) {
            return null;
        }
        YearMonth yearMonth = YearMonth.of(Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0), monthNumber);
        return yearMonth.isValidDay(Integer.parseInt(day))
                ? yearMonth.atDay(Integer.parseInt(day)).atStartOfDay().plus(clock)
                : null;
    }

    private static boolean isNumber(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static Duration timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        int minute = Integer.parseInt(Objects.requireNonNullElse(clock.group(2), "0"));
        int second = Integer.parseInt(Objects.requireNonNullElse(clock.group(3), "0"));
        int nanos = Integer.parseInt((Objects.requireNonNullElse(clock.group(4), "") + "000000000").substring(0, 9));
        String half = clock.group(5);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        boolean endOfDay = hour == 24 && minute + second + nanos == 0;
        return endOfDay
                ? Duration.ofDays(1)
                : Duration.ofNanos(LocalTime.of(hour, minute, second, nanos).toNanoOfDay());
    }

    /** Throws for a zone that it does not know. */
    static @Nullable ZoneId zone(String text) {
        Integer hours = ABBREVIATIONS.get(text.replaceFirst("(?<=.)\\[.*", "").toUpperCase(Locale.ROOT));
        if (text.isEmpty() || hours != null) {
            return hours == null ? null : ZoneOffset.ofHours(hours);
        }
        Matcher offset = OFFSET.matcher(text);
        if (!offset.matches()) {
            return ZoneId.of(text.replaceAll("[\\[\\]]", ""));
        }
        int sign = offset.group(1).equals("-") ? -1 : 1;
        return ZoneOffset.ofHoursMinutes(
                sign * Integer.parseInt(offset.group(2)),
                sign * Integer.parseInt(Objects.requireNonNullElse(offset.group(3), "0")));
    }

    /** Apart, so that the names are loaded only for a file that uses them. */
    private static final class MonthNames {
        private static final Map<String, Integer> NUMBERS = new HashMap<>(Map.of("sept", 9));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        NUMBERS.putIfAbsent(
                                Spelling.key(month.getDisplayName(style, Locale.forLanguageTag(language))),
                                month.getValue());
                    }
                }
            }
        }

        static int numberOf(String name) {
            return NUMBERS.getOrDefault(Spelling.key(name), 0);
        }
    }
}
