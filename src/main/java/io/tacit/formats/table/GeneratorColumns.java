package io.tacit.formats.table;

import io.tacit.formats.heading.ColumnNaming;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Settles from their cells what the headings of a generator table leave open, or asks. */
final class GeneratorColumns {
    static final List<String> RAMPS = List.of("ramp_mw_per_min", "ramp_up_mw_per_min", "ramp_down_mw_per_min");

    private static final Conversion PER_HOUR = Conversion.of(1, 60);

    /** Few units change by this share of their capacity in a minute, and most by more in an hour. */
    private static final double HOURLY_RAMP_SHARE = 0.15;

    private final Table table;

    private GeneratorColumns(Table table) {
        this.table = table;
    }

    static void settle(Table table) {
        GeneratorColumns columns = new GeneratorColumns(table);
        columns.orderCoefficients();
        RAMPS.stream().filter(table::has).forEach(columns::findRampUnit);
        columns.findMinimumUnit();
        if (table.has("max_share") && !table.has("max_mw")) {
            table.unname("max_share");
        }
        FuelColumns.settle(table);
    }

    /** With no column of ids, the first whose texts all differ serves. Returns whether the rows have ids. */
    static boolean findIds(Table table) {
        if (table.has("generator") || table.has("name")) {
            return true;
        }
        Stream.concat(
                        table.openColumns().stream(),
                        Stream.of("fuel").filter(table::has).map(table::column))
                .filter(column -> column.index < 2 && column.filled && !column.holdsNumbers() && !column.mapped)
                .filter(column -> column.sample.stream().distinct().count() == table.size())
                .findFirst()
                .ifPresent(column -> {
                    table.name(column, "generator", Conversion.SAME);
                    column.remark("no other column names the units");
                });
        return table.has("generator");
    }

    /** Textbooks write both a + bP + cP² and aP² + bP + c. The coefficient of P² is by far the smaller. */
    private void orderCoefficients() {
        Optional<Column> third = table.openColumns().stream()
                .filter(column -> Spelling.key(column.heading).equals("c3"))
                .findFirst();
        if (third.isPresent()
                && table.has("cost_per_mwh")
                && !table.column("cost_per_mwh").mapped
                && third.get().largest() > 0) {
            table.place.error("'" + third.get().label()
                    + "' may be a cubic term, or the last of c1, c2 and c3; map the coefficients to"
                    + " cost_per_h, cost_per_mwh and cost_per_mw2h with " + Mappings.OPTION);
        }
        List<Column> letters = Stream.of("cost_a", "cost_b", "cost_c")
                .filter(table::has)
                .map(table::unname)
                .toList();
        if (letters.size() == 1
                && table.has("cost_per_mwh")
                && table.has("cost_per_mw2h")
                && !table.has("cost_per_h")) {
            table.name(letters.get(0), "cost_per_h", Conversion.UNSTATED);
            ColumnNaming.assume(table, letters.get(0), "cost_per_h");
            return;
        }
        if (letters.isEmpty()
                || Stream.of("cost_per_mwh", "cost_per_mw2h", "cost_points")
                        .anyMatch(name -> table.has(name) && isFirm(name))) {
            return;
        }
        if (letters.size() == 3
                && !table.has("cost_per_h")
                && !table.has("cost_per_mwh")
                && !table.has("cost_per_mw2h")) {
            double a = letters.get(0).largest();
            double c = letters.get(2).largest();
            if (isQuadratic(a, c) || isQuadratic(c, a)) {
                boolean falling = isQuadratic(a, c);
                table.name(letters.get(falling ? 0 : 2), "cost_per_mw2h", Conversion.UNSTATED);
                table.name(letters.get(1), "cost_per_mwh", Conversion.UNSTATED);
                table.name(letters.get(falling ? 2 : 0), "cost_per_h", Conversion.UNSTATED);
                table.place.warn("from the sizes of the numbers, the cost was read as "
                        + table.column("cost_per_h").label() + " + "
                        + letters.get(1).label() + "·P + "
                        + table.column("cost_per_mw2h").label()
                        + "·P²; if it is not, map the columns with " + Mappings.OPTION);
                return;
            }
        }
        letters.forEach(column -> column.dismiss("a cost coefficient of unknown order"));
        table.place.error("the numbers do not show which of "
                + String.join(", ", letters.stream().map(Column::label).toList())
                + " is the constant and which goes with P²; say so, as with "
                + Mappings.option(letters.get(0), "cost_per_mw2h")
                + ", and likewise for cost_per_mwh and cost_per_h");
    }

    /** Whether letters beside this column are something else, such as the coefficients of emission. */
    private boolean isFirm(String name) {
        return !table.column(name).mapped
                || Stream.of("cost_per_h", "cost_per_mwh", "cost_per_mw2h").allMatch(table::has);
    }

    private static boolean isQuadratic(double size, double constant) {
        if (size == 0) {
            return constant == 0 || constant >= 10;
        }
        return constant == 0 ? size < 0.5 : size < 5 && constant >= 50 * size && constant >= 1;
    }

    private void findRampUnit(String name) {
        Column ramp = table.column(name);
        if (ramp.conversion.stated() || !ramp.filled) {
            return;
        }
        String key = Spelling.key(ramp.heading);
        double capacity = table.has("max_mw")
                ? table.column("max_mw").conversion.apply(table.column("max_mw").largest())
                : Double.NaN;
        if (key.matches("ramplimit(up|down)|.*percentage") && ramp.largest() <= 1) {
            ramp.conversion = PER_HOUR.on(Conversion.Basis.SHARE_OF_CAPACITY);
            ColumnNaming.assume(table, ramp, "a share of the capacity per hour");
        } else if (ramp.largest() >= HOURLY_RAMP_SHARE * capacity && !key.endsWith("percentage")) {
            ramp.conversion = PER_HOUR;
            table.place.warn("'" + ramp.label()
                    + "' has no unit, and from its size was read as MW per hour; if it is per minute, say so with "
                    + Mappings.option(ramp, name));
        } else {
            table.place.error("'" + ramp.label() + "' has no unit, and could be per minute or per hour; say which with "
                    + Mappings.option(ramp, name) + " or " + name.replace("_min", "_h"));
        }
    }

    /** Planning models give the minimum as a share, under the same headings that others use for MW. */
    private void findMinimumUnit() {
        if (table.has("min_mw")
                && table.has("max_mw")
                && !table.column("min_mw").conversion.stated()) {
            Column minimum = table.column("min_mw");
            boolean fractions = minimum.sample.stream().anyMatch(cell -> Numbers.rough(cell) % 1 > 0);
            if (fractions && minimum.largest() <= 1 && table.column("max_mw").largest() >= 50) {
                minimum.conversion = Conversion.SAME.on(Conversion.Basis.SHARE_OF_CAPACITY);
                table.place.warn("'" + minimum.label() + "' is never above 1, and was read as a share of the capacity;"
                        + " if it is in MW, say so with " + Mappings.option(minimum, "min_mw"));
            }
        }
    }
}
