package io.tacit.formats.time;

import io.tacit.formats.input.Texts;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Table;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a column of numbers counts hours or periods.
 *
 * @param first the number of the step that begins at midnight
 * @param exact whether each row lasts one step, and not until the next row
 */
record Counting(double minutes, int first, boolean exact) {
    private static final Pattern NUMBER = Pattern.compile(
            "(?i)(?:he|hour|hr|h|t|p|sp|period)?[ _]?(\\d{1,7}(?:[.,]\\d{1,24})?(?:e[-+]?0+\\d?)?) ?h?");
    private static final List<Integer> PERIODS_IN_A_DAY = List.of(24, 48, 96, 144, 288);
    private static final int MOST_STEPS = 5_000_000;

    static OptionalDouble number(String cell) {
        Matcher number = NUMBER.matcher(cell);
        double value = number.matches() ? Double.parseDouble(number.group(1).replace(',', '.')) : Double.NaN;
        return value <= MOST_STEPS ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /**
     * Empty, with an error reported, if nothing shows the length of a step.
     *
     * @param numbers distinct and rising
     */
    static Optional<Counting> of(
            Table table, String name, double[] numbers, boolean dated, boolean ending, Consumer<String> warn) {
        Column column = table.column(name);
        double least = numbers[0];
        double most = numbers[numbers.length - 1];
        boolean byOne = numbers.length == 1
                || IntStream.range(1, numbers.length).anyMatch(k -> numbers[k] - numbers[k - 1] == 1);
        String heading = "'" + column.label() + "'";
        if (name.equals(TimeHeading.MINUTE) || name.equals(TimeHeading.HOUR_BEGINNING)) {
            return Optional.of(new Counting(name.equals(TimeHeading.MINUTE) ? 1 : 60, 0, false));
        }
        if (name.equals(TimeHeading.PERIOD)) {
            int first = least == 0 ? 0 : 1;
            int stated = TimeHeading.of(column.mapped ? "" : column.heading)
                    .map(TimeHeading::minutes)
                    .orElse(0);
            double minutes = column.conversion.stated() ? column.conversion.times() : stated;
            if (minutes > 0) {
                return Optional.of(new Counting(minutes, first, true));
            }
            if (dated) {
                // The day on which the clocks go back has an hour more.
                return PERIODS_IN_A_DAY.stream()
                        .filter(count -> most + 1 - first == count || most + 1 - first == count * 25.0 / 24)
                        .findFirst()
                        .map(count -> new Counting(1440.0 / count, first, true))
                        .or(() -> ask(table, column));
            }
        }
        boolean hours = name.startsWith(TimeHeading.HOUR);
        if ((!hours && !byOne) || (dated && most > 25)) {
            return ask(table, column);
        }
        if (!hours) {
            warn.accept(heading + " was taken to count hours; for other periods, map it with "
                    + option(column, "period_15_min"));
        }
        if (ending) {
            return Optional.of(new Counting(60, 1, byOne));
        }
        boolean fromOne = least >= 1 && byOne && (least == 1 || (dated && most == 24));
        if (dated && least > 0 && most < 24) {
            warn.accept(heading + " does not show whether hours count from 0 or from 1, and hour " + Texts.number(least)
                    + " was taken to " + (fromOne ? "end" : "begin") + " at " + Texts.number(least)
                    + ":00; settle it with " + option(column, TimeHeading.HOUR_BEGINNING) + " or hour_ending");
        }
        return Optional.of(new Counting(60, fromOne ? 1 : 0, false));
    }

    private static Optional<Counting> ask(Table table, Column column) {
        table.place.error("the numbers under '" + column.label() + "' do not show how long a period is; say so with "
                + option(column, "period_30_min") + ", or map it to hour_beginning, hour_ending or minute");
        return Optional.empty();
    }

    static String option(Column column, String name) {
        return "--column \"" + column.label() + "=" + name + "\"";
    }

    Duration start(double number) {
        return Duration.ofSeconds(Math.round((number - first) * minutes * 60));
    }

    Duration step() {
        return Duration.ofSeconds(Math.round(minutes * 60));
    }
}
