package io.tacit.formats.sheet;

import io.tacit.formats.input.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet's header, and the rows of data below it. */
public final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt|average|mean):?");

    /** Only the units that the columns have anyway: further down, a row that says kW is not passed over. */
    private static final Pattern UNIT = Pattern.compile(
            "[(\\[]?(MWh?|MW/min|(\\p{Sc}|[A-Z]{3}|t)/(h|MWh|MW[2²]h)|\\p{Sc}|h|min|UTC|p\\.?u\\.?|deg|°|-)[)\\]]?|");

    private static final Pattern ANY_UNIT = Pattern.compile(
            "(?i)[(\\[]?([kMG](Wh?|VAr?|V)|(\\p{Sc}|%|[a-z]{1,5}) ?/ ?(h|hr|min|start|[kMG]W\\^?[2²]?h?|MM?Btu|GJ)|%|hours|hrs?)[)\\]]?");

    private static final int SAMPLED_ROWS = 400;

    public final Sheet sheet;
    public final List<String> headings;

    /** The header's line. */
    public final Place place;

    private final BitSet filledColumns = new BitSet();
    private final List<Sheet.Line> data;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    private final List<Column> all;
    private final Map<String, Optional<String>> zones = new LinkedHashMap<>();

    private Table(Sheet sheet, int headerRow) {
        Sheet.Line header = sheet.lines.get(headerRow);
        this.sheet = sheet;
        headings = header.cells().stream().map(Table::plain).toList();
        place = sheet.place.line(header.number());
        List<Sheet.Line> below = sheet.lines.subList(headerRow + 1, sheet.lines.size());
        Sheet.requireWithinLimits(below.size(), headings.size(), (long) below.size() * headings.size(), sheet.place);
        List<String> units = !below.isEmpty() && areUnits(below.get(0).cells())
                ? below.get(0).cells()
                : List.of();
        data = below.stream()
                .skip(units.isEmpty() ? 0 : 1)
                .filter(line -> !line.joined().equals(header.joined()) && isData(line))
                .toList();
        List<List<String>> first =
                data.stream().limit(SAMPLED_ROWS).map(Sheet.Line::cells).toList();
        all = IntStream.range(0, Math.max(headings.size(), filledColumns.length()))
                .mapToObj(index -> new Column(
                        index,
                        cell(headings, index),
                        cell(units, index),
                        first.stream()
                                .map(cells -> plain(cell(cells, index)))
                                .filter(cell -> !cell.isEmpty())
                                .toList(),
                        filledColumns.get(index)))
                .toList();
    }

    private static boolean areUnits(List<String> cells) {
        return cells.stream()
                .allMatch(cell ->
                        UNIT.matcher(cell).matches() || ANY_UNIT.matcher(cell).matches());
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    public static Optional<Table> of(Sheet sheet, ToIntFunction<List<String>> headerScore) {
        return sheet.header(headerScore).stream()
                .mapToObj(row -> new Table(sheet, row))
                .findFirst();
    }

    private boolean isData(Sheet.Line line) {
        List<String> cells = line.cells();
        BitSet filled = new BitSet();
        for (int column = 0; column < cells.size(); column++) {
            filled.set(column, !cells.get(column).isEmpty());
        }
        String first = cells.get(filled.nextSetBit(0));
        boolean remark = first.startsWith("```")
                || (first.startsWith("#") && (filled.cardinality() == 1 || first.startsWith("# ")));
        if (remark || cells.stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
            return false;
        }
        if (TOTAL.matcher(first).matches()) {
            place.line(line.number()).warn("this row of totals was passed over");
            return false;
        }
        if (filled.length() > headings.size() && sheet.separator != Sheet.WORKSHEET) {
            place.line(line.number())
                    .error("this row has " + cells.size() + " cells under " + headings.size()
                            + " headings; put quotes around a cell that holds the separator");
            return false;
        }
        if (cells.size() < headings.size()
                && sheet.separator != Sheet.WORKSHEET
                && !headings.get(cells.size()).isEmpty()) {
            place.line(line.number())
                    .warn("this row has only " + cells.size() + " of " + headings.size()
                            + " cells; the rest count as empty");
        }
        filledColumns.or(filled);
        return true;
    }

    /** Gives the column at an index the name by which rows are asked for it. */
    public void name(int index, String name) {
        Integer other = columns.putIfAbsent(name, index);
        if (other != null) {
            place.error("columns " + (other + 1) + " and " + (index + 1) + " both give " + name);
        } else {
            all.get(index).name = name;
        }
    }

    public void name(Column column, String name, Conversion conversion) {
        name(column.index, name);
        column.conversion = conversion;
    }

    /** Lets one more column give a name. Rows are asked for it by {@link #keyOf}. */
    public void nameAgain(Column column, String name, Conversion conversion) {
        name(column, name + " (column " + (column.index + 1) + ")", conversion);
        column.name = name;
    }

    public String keyOf(Column column) {
        String name = Objects.requireNonNull(column.name);
        return Objects.equals(columns.get(name), column.index) ? name : name + " (column " + (column.index + 1) + ")";
    }

    /** Takes a name back, and returns the column that had it. */
    public Column unname(String name) {
        Column column = column(name);
        columns.remove(name);
        column.name = null;
        return column;
    }

    public List<Column> columns() {
        return all;
    }

    public Column column(String name) {
        return all.get(Objects.requireNonNull(columns.get(name), name));
    }

    /** The columns that nothing has read or dismissed. */
    public List<Column> openColumns() {
        return all.stream().filter(Column::isOpen).toList();
    }

    /** The largest size of a number in any row of a column. */
    public double largest(Column column) {
        return rows().mapToDouble(row -> Math.abs(Numbers.rough(row.at(column))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Records the series that the rows of one zone give; null if they are not read. */
    public void addZone(String zone, @Nullable String series) {
        zones.put(zone, Optional.ofNullable(series));
    }

    public Map<String, Optional<String>> zones() {
        return Collections.unmodifiableMap(zones);
    }

    /** The rows with only these columns, which are small enough to keep. */
    public List<Row> narrowRows(Collection<String> names) {
        List<String> kept = names.stream().filter(this::has).distinct().toList();
        Map<String, Integer> positions = new HashMap<>();
        kept.forEach(name -> positions.put(name, positions.size()));
        List<Row> narrow = new ArrayList<>(size());
        rows().forEachOrdered(
                        row -> narrow.add(new Row(kept.stream().map(row::raw).toList(), row.place(), positions)));
        return narrow;
    }

    public Set<String> names() {
        return columns.keySet();
    }

    public boolean has(String name) {
        return columns.containsKey(name);
    }

    public int size() {
        return data.size();
    }

    public Stream<Row> rows() {
        return data.stream().map(line -> new Row(line.cells(), place.line(line.number()), columns));
    }

    private static String plain(String cell) {
        return !cell.isEmpty() && cell.charAt(0) == Sheet.TYPED ? cell.substring(1) : cell;
    }

    /** One row of data. A column that is absent reads as an empty cell. */
    public record Row(List<String> cells, Place place, Map<String, Integer> columns) {
        private static final Set<String> YES = Set.of(
                "1",
                "true",
                "yes",
                "y",
                "on",
                "wahr",
                "vrai",
                "ja",
                "online",
                "in",
                "in service",
                "in-service",
                "active",
                "available",
                "operating",
                "operational",
                "running",
                "enabled");
        private static final Set<String> NO = Set.of(
                "0",
                "false",
                "no",
                "n",
                "off",
                "falsch",
                "faux",
                "nein",
                "offline",
                "out",
                "out of service",
                "out-of-service",
                "inactive",
                "unavailable",
                "retired",
                "outage",
                "maintenance",
                "mothballed",
                "decommissioned",
                "disabled");
        private static final Pattern WHOLE = Pattern.compile("(\\d+)[.,]0{1,2}");

        /** With the mark of a typed number, if it has one. */
        public String raw(String column) {
            Integer index = columns.get(column);
            return index != null && index < cells.size() ? cells.get(index) : "";
        }

        /** The same for a column that need not have a name. */
        public String at(Column column) {
            return cell(cells, column.index);
        }

        public Optional<String> text(String column) {
            return Optional.of(plain(raw(column))).filter(text -> !text.isEmpty());
        }

        /** Tools that take a column of ids for numbers write 101 as 101.0. */
        public Optional<String> id(String column) {
            return text(column)
                    .map(text ->
                            WHOLE.matcher(text).matches() ? WHOLE.matcher(text).replaceFirst("$1") : text);
        }

        public Optional<Boolean> flag(String column) {
            if (YES.contains(raw(column)) || NO.contains(raw(column))) {
                return Optional.of(YES.contains(raw(column)));
            }
            Optional<String> word = id(column)
                    .map(text -> text.toLowerCase(Locale.ROOT).replaceFirst("^([01])([.,]0+)?(e[+-]?0+)?$", "$1"));
            if (word.isPresent() && !YES.contains(word.get()) && !NO.contains(word.get())) {
                error(column, "is not 1 or 0, true or false, yes or no");
                return Optional.empty();
            }
            return word.map(YES::contains);
        }

        /** The problem continues a sentence that begins with the cell. */
        public void error(String column, String problem) {
            place.error("'" + plain(raw(column)) + "' under " + column + " " + problem);
        }

        public Row about(String element) {
            return new Row(cells, place.about(element), columns);
        }
    }
}
