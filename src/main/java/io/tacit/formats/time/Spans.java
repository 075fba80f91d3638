package io.tacit.formats.time;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Times written as a start and an end in one cell, such as {@code 08:00-09:00}. */
final class Spans {
    private static final int LONGEST = 200;
    private static final Duration DAY = Duration.ofDays(1);

    /** Looked for first, since the pattern is slow on a year of plain times. */
    private static final List<String> JOINTS = List.of(" - ", "–", "~", " to ", "/2");

    private static final Pattern SPACED =
            Pattern.compile("(.*\\d[^-–]{0,8}?)(?: - | ?[–~] ?| to |(?<=:\\d\\dZ?)/(?=\\d{4}-))(\\d.*)");

    /** This may as well be a time and its offset west of Greenwich. */
    private static final Pattern TIGHT = Pattern.compile(
            "(?i)((?:.*[ T])?(\\d{1,2}(?::\\d\\d){0,2}(?: ?[ap]m)?))-(\\d{1,2}(?::\\d\\d){0,2}(?: ?[ap]m)?)");

    private static final Pattern DATE_AND_CLOCK =
            Pattern.compile(".*\\d[-/.]\\d.* \\d{1,2}:\\d\\d.*|\\d{1,2}(:\\d\\d)*\\D*");

    /** The end is empty for a plain time. */
    record Span(String start, String end) {}

    private Spans() {}

    /** @param tight whether a hyphen with no spaces around it joins two times */
    static Span split(String text, boolean tight) {
        if (text.length() <= LONGEST) {
            Matcher spaced = SPACED.matcher(text);
            if (JOINTS.stream().anyMatch(text::contains) && spaced.matches()) {
                // Some programs put a dash between a date and its time.
                return spaced.group(1).contains(":") || !spaced.group(2).contains(":")
                        ? new Span(clock(spaced.group(1)), clock(spaced.group(2)))
                        : new Span(spaced.group(1) + " " + spaced.group(2), "");
            }
            Matcher joined = TIGHT.matcher(text);
            if (tight
                    && joined.matches()
                    && DATE_AND_CLOCK.matcher(joined.group(1).replace('T', ' ')).matches()) {
                return new Span(clock(joined.group(1)), clock(joined.group(3)));
            }
        }
        return new Span(text, "");
    }

    private static String clock(String text) {
        return text.matches("\\d{1,2}") ? text + ":00" : text;
    }

    /** An offset stays the same from row to row, but for the change of the clocks; the end of a span moves on. */
    static boolean areTight(List<String> cells) {
        List<Matcher> joined = cells.stream()
                .filter(cell -> cell.length() <= LONGEST)
                .limit(200)
                .map(TIGHT::matcher)
                .filter(Matcher::matches)
                .toList();
        List<Duration> lengths = joined.stream()
                .flatMap(span -> between(clock(span.group(2)), clock(span.group(3))).stream())
                .toList();
        if (joined.isEmpty() || lengths.size() < joined.size()) {
            return false;
        }
        if (joined.size() == 1) {
            Matcher only = joined.get(0);
            boolean isoOffset = only.group(1).contains("T")
                    || only.group(2).length() > only.group(3).length() + 1;
            return !isoOffset
                    && (only.group(1).equals(only.group(2)) || lengths.get(0).toHours() < 2);
        }
        boolean chained = IntStream.range(1, joined.size())
                .allMatch(k -> joined.get(k).group(2).equals(joined.get(k - 1).group(3)));
        long ends = joined.stream().map(span -> span.group(3)).distinct().count();
        return chained || ends > 2 || (ends == 2 && lengths.stream().distinct().count() == 1);
    }

    private static Optional<Duration> between(String start, String end) {
        return WrittenTime.parseClock(start).flatMap(from -> length(from, end, false));
    }

    /** Empty if the end is no time. It is not positive where the clocks go back within the span. */
    static Optional<Duration> length(WrittenTime start, String end, boolean from1904) {
        Optional<WrittenTime> whole = WrittenTime.parse(end, from1904);
        if (whole.isPresent()) {
            return Optional.of(roundedUp(shortest(start, whole.get())));
        }
        return WrittenTime.parseClock(end)
                .map(clock ->
                        Duration.between(start.any().toLocalTime(), clock.any().toLocalTime()))
                .map(length -> roundedUp(length.isNegative() || length.isZero() ? length.plus(DAY) : length));
    }

    /** Of the readings with the day first and with the month first, the one that keeps both ends close is meant. */
    private static Duration shortest(WrittenTime start, WrittenTime end) {
        Duration length = Duration.between(start.any(), end.any());
        if (start.monthFirst() != null && end.monthFirst() != null) {
            Duration other = Duration.between(start.monthFirst(), end.monthFirst());
            length = other.abs().compareTo(length.abs()) < 0 ? other : length;
        }
        if (start.zone() == null || end.zone() == null) {
            return length;
        }
        return length.plusSeconds(start.any().atZone(start.zone()).getOffset().getTotalSeconds())
                .minusSeconds(
                        start.any().plus(length).atZone(end.zone()).getOffset().getTotalSeconds());
    }

    /** 08:00-08:59 is a whole hour. */
    private static Duration roundedUp(Duration length) {
        if (length.toSecondsPart() == 59) {
            return length.plusSeconds(1);
        }
        return length.toMinutesPart() % 15 == 14 && length.toSecondsPart() == 0 ? length.plusMinutes(1) : length;
    }
}
