package io.tacit.formats;

import io.tacit.grid.InputException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a file leaves open. Null is not given.
 *
 * @param timeZone of times that state no offset; without it they are read as UTC, with a warning
 * @param dateOrder of dates such as 03/04/2026, where no other date in the file shows it
 * @param decimalMark of numbers such as 1,234, where no other number in the file shows it
 * @param encoding of text that is neither UTF-8 nor marked; without it Windows-1252
 * @param allEquipment brings into service the storage and DC lines of a MATPOWER case, a RAW file or RTS-GMLC
 * @param columns by a file's heading, the name of the column that it stands for, or {@code ignore}
 * @param gaps what a hole in a profile's times means; without it the row before lasts through it, with a warning
 */
public record ImportOptions(
        @Nullable ZoneId timeZone,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable Charset encoding,
        boolean allEquipment,
        Map<String, String> columns,
        @Nullable Gaps gaps) {
    public static final ImportOptions DEFAULT = new ImportOptions(null, null, null, null);

    public enum DateOrder {
        DMY,
        MDY
    }

    public enum DecimalMark {
        POINT,
        COMMA
    }

    public enum Gaps {
        /** The row before a hole lasts only as long as the one before it. */
        SKIP,
        /** Every row lasts until the next. */
        HOLD
    }

    public ImportOptions {
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
    }

    public ImportOptions(
            @Nullable ZoneId timeZone,
            @Nullable DateOrder dateOrder,
            @Nullable DecimalMark decimalMark,
            @Nullable Charset encoding) {
        this(timeZone, dateOrder, decimalMark, encoding, false, Map.of(), null);
    }

    public ImportOptions withAllEquipment(boolean wanted) {
        return new ImportOptions(timeZone, dateOrder, decimalMark, encoding, wanted, columns, gaps);
    }

    /** From mappings written as {@code HEADING=NAME}. Throws {@link InputException}. */
    public ImportOptions withColumns(List<String> mappings) {
        Map<String, String> parsed = new LinkedHashMap<>();
        for (String mapping : mappings) {
            int sign = mapping.lastIndexOf('=');
            String heading = mapping.substring(0, Math.max(sign, 0)).strip();
            String name = mapping.substring(sign + 1).strip();
            if (heading.isEmpty() || name.isEmpty()) {
                throw new InputException("column", "'" + mapping + "' is not HEADING=NAME, as in Capacity=max_mw");
            }
            if (!name.equals(parsed.computeIfAbsent(heading, unused -> name))) {
                throw new InputException("column", "'" + heading + "' is mapped twice");
            }
        }
        return new ImportOptions(timeZone, dateOrder, decimalMark, encoding, allEquipment, parsed, gaps);
    }

    /** From {@code skip} or {@code hold}; null or blank is not given. Throws {@link InputException}. */
    public ImportOptions withGaps(@Nullable String wanted) {
        Gaps parsed = option("gaps", wanted, text -> Gaps.valueOf(text.toUpperCase(Locale.ROOT)), "skip or hold");
        return new ImportOptions(timeZone, dateOrder, decimalMark, encoding, allEquipment, columns, parsed);
    }

    /** From the spellings of the command line and of HTTP; null or blank is not given. Throws {@link InputException}. */
    public static ImportOptions parse(
            @Nullable String timeZone,
            @Nullable String dateOrder,
            @Nullable String decimalMark,
            @Nullable String encoding) {
        return new ImportOptions(
                option("timeZone", timeZone, ZoneId::of, "a zone such as Europe/Berlin, UTC or +02:00"),
                option("dateOrder", dateOrder, text -> DateOrder.valueOf(text.toUpperCase(Locale.ROOT)), "dmy or mdy"),
                option(
                        "decimalMark",
                        decimalMark,
                        text -> DecimalMark.valueOf(text.toUpperCase(Locale.ROOT)),
                        "point or comma"),
                option("encoding", encoding, Charset::forName, "an encoding such as windows-1250 or Shift_JIS"));
    }

    private static <T> @Nullable T option(
            String name, @Nullable String text, Function<String, T> parser, String wanted) {
        try {
            return text == null || text.isBlank() ? null : parser.apply(text.strip());
        } catch (IllegalArgumentException | DateTimeException unknown) {
            throw new InputException(name, "'" + text + "' is not " + wanted);
        }
    }
}
