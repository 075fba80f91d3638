package io.tacit.formats.sheet;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.ImportOptions.DecimalMark;
import io.tacit.formats.input.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers. Most show their own decimal mark; 1,234 and 1.234 take that of the others. */
public final class Numbers {
    private static final int LONGEST = 60;

    private static final Pattern FORMATTED =
            Pattern.compile("([-+(]?) ?\\p{Sc}? ?(-?)([\\d.,][\\d.,' ]*?)([eE][-+]?\\d+)? ?(?:\\p{Sc}|MW)?([-)]?)");
    private static final Pattern WITH_POINT =
            Pattern.compile("(\\d+|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}|[1-9]\\d{0,2}([' ]\\d{3})+)(\\.\\d*)?|\\.\\d+");
    private static final Pattern WITH_COMMA = Pattern.compile("(\\d+|[1-9]\\d{0,2}([.' ]\\d{3})+)(,\\d*)?|,\\d+");
    private static final Set<String> UNLIMITED = Set.of("inf", "infinity", "∞", "unlimited");

    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d) ?((?:\\p{Sc}|[A-Z]{3}|t)?/)?(MWh|MW/min|h)");
    private static final Set<String> ABSENT =
            Set.of("-", "--", "–", "—", "na", "n/a", "n.a.", "n/e", "nan", "null", "none");

    private final Table table;
    private final Collection<String> columns;
    private final @Nullable DecimalMark option;
    private @Nullable Set<DecimalMark> shown;
    private boolean reported;

    /** What a cell is with either mark; NaN where it is no number. */
    private record Readings(double withPoint, double withComma) {
        static final Readings NONE = new Readings(Double.NaN, Double.NaN);

        double with(DecimalMark mark) {
            return mark == DecimalMark.POINT ? withPoint : withComma;
        }

        Optional<DecimalMark> onlyMark() {
            return Double.isNaN(withPoint) == Double.isNaN(withComma)
                    ? Optional.empty()
                    : Optional.of(Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA);
        }
    }

    /** The columns are those that hold numbers, and so may show the mark. */
    public Numbers(Table table, Collection<String> columns, ImportOptions options) {
        this.table = table;
        this.columns = columns;
        option = options.decimalMark();
    }

    /** Empty for an empty cell, and for one that has been reported as an error. */
    public Optional<Double> read(Table.Row row, String column) {
        String text = row.raw(column);
        if (text.isEmpty()) {
            return Optional.empty();
        }
        Column source = table.column(column);
        if (source.lenient && isAbsent(text)) {
            return Optional.empty();
        }
        if (text.endsWith("%")
                && (column.endsWith("efficiency") || column.endsWith("_share") || source.conversion.over() == 100)) {
            return read(row, column, text.substring(0, text.length() - 1).strip())
                    .map(percent -> percent / 100);
        }
        if (text.endsWith("MW") && !source.conversion.changesNothing()) {
            row.error(column, "is in another unit than its heading");
            return Optional.empty();
        }
        Matcher unit = WITH_UNIT.matcher(text);
        if (source.conversion.changesNothing()
                && text.length() <= LONGEST
                && Character.isLetter(text.charAt(text.length() - 1))
                && unit.matches()) {
            String suffix = (unit.group(2) == null ? "_" : "_per_")
                    + unit.group(3).toLowerCase(Locale.ROOT).replace("/", "_per_");
            if (column.endsWith(suffix) && (unit.group(2) != null || !column.endsWith("_per" + suffix))) {
                return read(row, column, unit.group(1));
            }
        }
        return read(row, column, text).map(source.conversion::apply);
    }

    /** Whether a cell is one of the marks that people and programs write for no value. */
    public static boolean isAbsent(String cell) {
        return !cell.isEmpty()
                && cell.length() <= 4
                && !Character.isDigit(cell.charAt(0))
                && ABSENT.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** A cell's number, good enough to tell what a column holds; NaN if it is none. */
    public static double rough(String cell) {
        Readings readings = readings(
                cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell);
        return Double.isNaN(readings.withPoint()) ? readings.withComma() : readings.withPoint();
    }

    /** Reads one of several numbers in a cell. */
    private Optional<Double> read(Table.Row row, String column, String text) {
        if (text.isEmpty()) {
            return Optional.empty();
        }
        Readings readings = readings(text);
        if (Double.isNaN(readings.withPoint()) && Double.isNaN(readings.withComma())) {
            row.error(
                    column,
                    text.endsWith(WorkbookReader.UNCALCULATED)
                            ? "is not a number; open the workbook in a spreadsheet program, and save it again"
                            : "is not a number; leave the cell empty if there is none");
            return Optional.empty();
        }
        if (readings.withPoint() == readings.withComma()) {
            return Optional.of(readings.withPoint());
        }
        return readings.onlyMark().or(() -> settle(row, column, readings)).map(readings::with);
    }

    private Optional<DecimalMark> settle(Table.Row row, String column, Readings readings) {
        Set<DecimalMark> marks = shownMarks();
        if (marks.size() == 1) {
            return Optional.of(marks.contains(DecimalMark.POINT) ? DecimalMark.POINT : DecimalMark.COMMA);
        }
        if (option != null) {
            return Optional.of(option);
        }
        // A comma between cells goes with decimal points, and a semicolon with decimal commas.
        DecimalMark usual = table.sheet.separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
        boolean usualIsDecimal = Math.abs(readings.with(usual))
                == Math.min(Math.abs(readings.withPoint()), Math.abs(readings.withComma()));
        boolean settled = marks.isEmpty() && usualIsDecimal;
        if (!reported && !(settled && table.sheet.separator == ',')) {
            reported = true;
            String advice = "; settle it with --decimal-mark (decimalMark over HTTP): point or comma";
            if (settled) {
                row.place()
                        .warn("'" + row.raw(column) + "' was read as " + Texts.number(readings.with(usual))
                                + ", but could hold a thousands separator" + advice);
            } else {
                row.error(
                        column,
                        "could be " + Texts.number(readings.withPoint()) + " or " + Texts.number(readings.withComma())
                                + advice);
            }
        }
        return settled ? Optional.of(usual) : Optional.empty();
    }

    private Set<DecimalMark> shownMarks() {
        if (shown == null) {
            Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
            table.rows()
                    .forEach(row -> columns.forEach(
                            column -> readings(row.raw(column)).onlyMark().ifPresent(marks::add)));
            shown = marks;
        }
        return shown;
    }

    private static Readings readings(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return Readings.NONE;
        }
        if (cell.charAt(0) == Sheet.TYPED) {
            double typed = Double.parseDouble(cell.substring(1).replace("Inf", "Infinity"));
            return new Readings(typed, typed);
        }
        int start = cell.charAt(0) == '-' ? 1 : 0;
        int point = cell.indexOf('.');
        // Nearly every cell is digits with at most one point, which needs no pattern.
        if (point < 0
                ? areDigits(cell, start, cell.length())
                : areDigits(cell, start, point) && areDigits(cell, point + 1, cell.length())) {
            double plain = Double.parseDouble(cell);
            boolean couldGroup = point == cell.length() - 4 && point - start <= 3 && cell.charAt(start) != '0';
            return new Readings(plain, point < 0 ? plain : couldGroup ? Math.rint(plain * 1000) : Double.NaN);
        }
        return formattedReadings(Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('’', '\''));
    }

    private static boolean areDigits(String text, int from, int to) {
        for (int k = from; k < to; k++) {
            if (text.charAt(k) < '0' || text.charAt(k) > '9') {
                return false;
            }
        }
        return to > from;
    }

    private static Readings formattedReadings(String text) {
        if (UNLIMITED.contains(text.toLowerCase(Locale.ROOT).replaceFirst("^[-+]", ""))) {
            double infinite = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return new Readings(infinite, infinite);
        }
        Matcher parts = FORMATTED.matcher(text);
        if (!parts.matches()) {
            return Readings.NONE;
        }
        String signs = parts.group(1) + parts.group(2) + parts.group(5);
        if (!Set.of("", "+", "-", "()").contains(signs)) {
            return Readings.NONE;
        }
        String sign = signs.equals("-") || signs.equals("()") ? "-" : "";
        String digits = parts.group(3);
        String exponent = Objects.requireNonNullElse(parts.group(4), "");
        // Nobody groups the digits of a number that has an exponent.
        boolean point = WITH_POINT.matcher(digits).matches() && (exponent.isEmpty() || !digits.contains(","));
        boolean comma = WITH_COMMA.matcher(digits).matches() && (exponent.isEmpty() || !digits.contains("."));
        return new Readings(
                point ? Double.parseDouble(sign + digits.replaceAll("[,' ]", "") + exponent) : Double.NaN,
                comma
                        ? Double.parseDouble(
                                sign + digits.replaceAll("[.' ]", "").replace(',', '.') + exponent)
                        : Double.NaN);
    }

    /** Reads a cell of pairs such as {@code 0:0 40:880}. Empty, with an error reported, if it is not what is wanted. */
    public <T> List<T> pairs(
            Table.Row row, String column, int least, String wanted, BiFunction<Double, Double, T> pair) {
        List<T> pairs = new ArrayList<>();
        String[] written = row.text(column).orElse("").replace(';', ' ').strip().split(" +", -1);
        for (String text : written) {
            String[] parts = text.split(":", -1);
            if (parts.length != 2 || parts[0].isEmpty() || parts[1].isEmpty() || written.length < least) {
                row.error(column, "is not " + wanted);
                return List.of();
            }
            Optional<Double> first = read(row, column, parts[0]);
            read(row, column, parts[1]).ifPresent(second -> first.ifPresent(at -> pairs.add(pair.apply(at, second))));
        }
        return pairs.size() == written.length ? pairs : List.of();
    }
}
