package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.input.Place;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
        table.rows().forEach(row -> {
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
            create(id, row).ifPresent(element -> entries.add(new GridDraft.Entry<>(edit(element, row), row.place())));
            return;
        }
        T before = entries.get(position).value();
        T after = edit(before, row);
        if (!after.equals(before)) {
            entries.set(position, new GridDraft.Entry<>(after, row.place()));
        }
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
