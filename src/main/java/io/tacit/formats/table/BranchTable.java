package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.heading.TableKind;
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
    protected Optional<String> missingLimit(Branch branch) {
        return Optional.of("rating_mw").filter(unused -> Double.isInfinite(branch.ratingMw()));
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
            row.place()
                    .error("the grid has no such branch, and a new one needs " + String.join(" and ", missing)
                            + headingsFound());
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
                angle(row, "min_angle_degrees", branch.minAngleDegrees(), Double.NEGATIVE_INFINITY),
                angle(row, "max_angle_degrees", branch.maxAngleDegrees(), Double.POSITIVE_INFINITY),
                row.flag("in_service").orElse(branch.inService()),
                numbers.read(row, "resistance_pu").orElse(branch.resistancePu()));
    }

    /** Under MATPOWER's headings, a limit of 0 or of a full turn is none. */
    private double angle(Table.Row row, String column, double unchanged, double none) {
        return numbers.read(row, column)
                .map(degrees -> table.column(column).heading.matches("(?i)ang_?m(in|ax)")
                                && (degrees == 0 || Math.abs(degrees) >= 360)
                        ? none
                        : degrees)
                .orElse(unchanged);
    }

    private Optional<String> bus(Table.Row row, String column) {
        return row.id(column).map(bus -> buses.find(bus, row.place()).orElse(bus));
    }
}
