package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.sheet.WorkbookReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table whose rows add to or change one kind of a grid's elements. An empty cell changes nothing. */
public abstract class ElementTable<T> {
    private static final Set<String> NOT_NUMBERS = Set.of(
            "generator",
            "storage",
            "dc_line",
            "bus",
            "branch",
            "name",
            "fuel",
            "owner",
            "area",
            "from_bus",
            "to_bus",
            "cost_points",
            "start_costs");

    /** As an owner, it makes a remote unit local again. */
    private static final String NO_OWNER = "none";

    private static final Pattern LIMIT = Pattern.compile("max|cap|lim|rat(e|ing)|nom|size|power|[kmg](w|va)$");
    private static final Pattern NO_LIMIT = Pattern.compile(
            "^(lat|lon|lng|[xy]$|year|length|volt|vnom|circuit|ckt|area|zone|region|id$|no$)|(year|km|miles|kv|mvar)$|cost|price|heat|ramp|eff|co2|emis|time|suscept");

    /** A number in a column that was not read, which may be the limit of the element at this position. */
    private record Doubt(int position, Column column, Place place) {}

    private final List<Doubt> doubts = new ArrayList<>();
    private List<Column> possibleLimits = List.of();

    protected final Table table;
    protected final Numbers numbers;

    private final TableKind kind;
    private final List<GridDraft.Entry<T>> entries;

    ElementTable(Table table, TableKind kind, List<GridDraft.Entry<T>> entries, ImportOptions options) {

        this.table = table;
        this.kind = kind;
        this.entries = entries;
        numbers = new Numbers(
                table,
                table.names().stream()
                        .filter(name -> !NOT_NUMBERS.contains(name))
                        .toList(),
                options);
    }

    protected abstract String idOf(T element);

    protected abstract @Nullable String nameOf(T element);

    /** A new element for the row to fill in; empty, with an error reported, when the row says too little. */
    protected abstract Optional<T> create(String id, Table.Row row);

    protected abstract T edit(T element, Table.Row row);

    /** The column of the element's limit, if the element has no limit and could have one. */
    protected Optional<String> missingLimit(T element) {
        return Optional.empty();
    }

    /** How the row names its element. */
    protected Optional<String> reference(Table.Row row) {
        return row.id(table.has(kind.key()) ? kind.key() : "name");
    }

    /** The map remembers what earlier tables set, to warn where this one sets it again. */
    final void apply(Map<String, Place> earlier) {
        NameIndex names = new NameIndex(kind.key(), GridDraft.values(entries), this::idOf, this::nameOf);
        Map<String, Integer> positions = new HashMap<>();
        IntStream.range(0, entries.size())
                .forEach(k -> positions.put(idOf(entries.get(k).value()), k));
        Map<String, Integer> lines = new HashMap<>();
        possibleLimits = table.openColumns().stream()
                .filter(column -> column.largest() > 0
                        || LIMIT.matcher(Spelling.key(column.heading)).find())
                .filter(column ->
                        !NO_LIMIT.matcher(Spelling.key(column.heading)).find())
                .toList();
        table.rows().forEach(row -> {
            table.names().stream()
                    .filter(column ->
                            NOT_NUMBERS.contains(column) && row.raw(column).endsWith(WorkbookReader.UNCALCULATED))
                    .forEach(column -> row.error(
                            column, "cannot be read; open the workbook in a spreadsheet program, and save it again"));
            Optional<String> found = reference(row)
                    .map(reference -> names.find(reference, row.place()).orElse(reference));
            if (found.isEmpty()) {
                row.place().error("this row names no " + kind.key());
                return;
            }
            String id = found.get();
            Table.Row named = row.about(kind == TableKind.BUSES ? "bus " + id : id);
            Integer first = lines.putIfAbsent(id, row.place().line());
            if (first != null) {
                named.place().error("this " + kind.key() + " is listed twice, first on line " + first);
                return;
            }
            warnOfOverrides(id, named, earlier);
            apply(id, named, positions.get(id));
        });
    }

    private void apply(String id, Table.Row row, @Nullable Integer position) {
        if (position == null) {
            create(id, row).ifPresent(element -> {
                noteDoubts(entries.size(), row, true);
                entries.add(new GridDraft.Entry<>(edit(element, row), row.place()));
            });
            return;
        }
        noteDoubts(position, row, false);
        T before = entries.get(position).value();
        T after = edit(before, row);
        if (!after.equals(before)) {
            entries.set(position, new GridDraft.Entry<>(after, row.place()));
        }
    }

    /** Where a table gives an element no limit, any number may be it; else only one whose heading suggests so. */
    private void noteDoubts(int position, Table.Row row, boolean added) {
        if (row.text("max_mw").isEmpty() && row.text("rating_mw").isEmpty()) {
            boolean any = added && !table.has("max_mw") && !table.has("rating_mw");
            possibleLimits.stream()
                    .filter(column ->
                            LIMIT.matcher(Spelling.key(column.heading)).find()
                                    ? row.at(column).matches(".*[1-9].*")
                                    : any && Numbers.rough(row.at(column)) > 0)
                    .forEach(column -> doubts.add(new Doubt(position, column, row.place())));
        }
    }

    /** Once all tables are applied, since another may give the limit. */
    final void refuseUnreadLimits() {
        List<Doubt> open = doubts.stream()
                .filter(doubt ->
                        missingLimit(entries.get(doubt.position()).value()).isPresent())
                .toList();
        if (!open.isEmpty()) {
            Doubt first = open.get(0);
            String name = missingLimit(entries.get(first.position()).value()).orElseThrow();
            first.place()
                    .error(name + " is missing, and may be in a column that is not known: "
                            + Diagnostics.some(open.stream()
                                    .map(doubt -> doubt.column().label())
                                    .distinct()
                                    .toList())
                            + "; the headings are " + TableSheets.headings(table) + "; say so with "
                            + Mappings.option(first.column(), name)
                            + ", or map each to ignore to have no limit");
        }
    }

    /** What a message adds when the table lacks a column that a new element needs. */
    protected final String headingsFound() {
        return table.openColumns().isEmpty()
                ? ""
                : "; the headings are " + TableSheets.headings(table) + "; say what they stand for with "
                        + Mappings.OPTION;
    }

    private void warnOfOverrides(String id, Table.Row row, Map<String, Place> earlier) {
        for (String column : table.names()) {
            boolean sets = !column.equals(kind.key())
                    && !column.equals("name")
                    && row.text(column).isPresent();
            Place other = sets ? earlier.put(id + "\n" + column, row.place()) : null;
            if (other != null) {
                row.place().warn(column + " is also given in " + other.file() + "; the value here holds");
            }
        }
    }

    protected final double number(Table.Row row, String column, double unchanged) {
        return numbers.read(row, column).orElse(unchanged);
    }

    protected static @Nullable String owner(Table.Row row, @Nullable String unchanged) {
        Optional<String> owner = row.text("owner");
        return owner.filter(NO_OWNER::equalsIgnoreCase).isPresent() ? null : owner.orElse(unchanged);
    }
}
