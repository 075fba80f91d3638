package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Branch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a branch table to a grid. As in MATPOWER, a rating of 0 is none and a tap of 0 is 1. */
public final class BranchTable extends ElementTable<Branch> {
    private final NameIndex buses;
    private int lastNumber;

    BranchTable(Table table, GridDraft draft, ImportOptions options) {
        super(table, TableKind.BRANCHES, draft.branches, options);
        buses = NameIndex.ofBuses(GridDraft.values(draft.buses));
        lastNumber = draft.branches.stream()
                .map(entry -> entry.value().id())
                .filter(id -> id.matches("(?i)L\\d{1,8}"))
                .mapToInt(id -> Integer.parseInt(id.substring(1)))
                .max()
                .orElse(0);
    }

    /** Without a column of ids, each row is a new branch with the next free number. */
    @Override
    protected Optional<String> reference(Table.Row row) {
        return table.has(TableKind.BRANCHES.key()) ? super.reference(row) : Optional.of("L" + ++lastNumber);
    }

    @Override
    protected String idOf(Branch branch) {
        return branch.id();
    }

    @Override
    protected @Nullable String nameOf(Branch branch) {
        return branch.name();
    }

    @Override
    protected Optional<Branch> create(String id, Table.Row row) {
        List<String> missing = Stream.of("from_bus", "to_bus", "reactance_pu")
                .filter(column -> row.text(column).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            row.place().error("the grid has no such branch, and a new one needs " + String.join(" and ", missing));
            return Optional.empty();
        }
        return Optional.of(Branch.line(id, "", "", 0, Double.POSITIVE_INFINITY));
    }

    @Override
    protected Branch edit(Branch branch, Table.Row row) {
        double rating = GridDraft.rating(number(row, "rating_mw", branch.ratingMw()));
        double emergency = number(
                row,
                "emergency_rating_mw",
                branch.emergencyRatingMw() == branch.ratingMw() ? 0 : branch.emergencyRatingMw());
        double tap = number(row, "tap_ratio", branch.tapRatio());
        return new Branch(
                branch.id(),
                row.text("name").orElse(branch.name()),
                bus(row, "from_bus").orElse(branch.fromBus()),
                bus(row, "to_bus").orElse(branch.toBus()),
                number(row, "reactance_pu", branch.reactancePu()),
                tap == 0 ? 1 : tap,
                number(row, "shift_degrees", branch.shiftDegrees()),
                rating,
                emergency == 0 ? rating : emergency,
                number(row, "min_angle_degrees", branch.minAngleDegrees()),
                number(row, "max_angle_degrees", branch.maxAngleDegrees()),
                row.flag("in_service").orElse(branch.inService()),
                numbers.read(row, "resistance_pu").orElse(branch.resistancePu()));
    }

    private Optional<String> bus(Table.Row row, String column) {
        return row.id(column).map(bus -> buses.find(bus, row.place()).orElse(bus));
    }
}
