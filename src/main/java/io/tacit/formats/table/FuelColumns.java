package io.tacit.formats.table;

import io.tacit.formats.heading.ColumnNaming;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import java.util.List;
import java.util.Optional;

/** A cost per MWh that a table gives in parts: fuel, at a heat rate or an efficiency, and operation and maintenance. */
final class FuelColumns {
    private static final String HEAT_RATE = "heat_rate_mmbtu_per_mwh";
    private static final String PRICE = "fuel_price_per_mmbtu";
    private static final String PER_MWH = "fuel_cost_per_mwh";
    private static final String EFFICIENCY = "efficiency";
    private static final String UPKEEP = "vom_per_mwh";
    private static final String TOTAL = "cost_per_mwh";

    static final List<String> NAMES = List.of(HEAT_RATE, PRICE, PER_MWH, EFFICIENCY, UPKEEP);

    private static final double MMBTU_PER_MWH = 3.412141633;

    private FuelColumns() {}

    static void settle(Table table) {
        if (table.has(TOTAL) && table.column(TOTAL).filled) {
            settleBesideTotal(table);
            return;
        }
        if (table.has(PRICE) && !table.column(PRICE).conversion.stated()) {
            if (table.has(HEAT_RATE) || table.has(PER_MWH)) {
                ColumnNaming.assume(table, table.column(PRICE), PRICE);
            } else {
                table.name(table.unname(PRICE), PER_MWH, Conversion.UNSTATED);
                if (!table.has(EFFICIENCY)) {
                    ColumnNaming.assume(table, table.column(PER_MWH), PER_MWH);
                }
            }
        }
        if (!table.has(PRICE) && !table.has(PER_MWH) && !table.has(UPKEEP)) {
            NAMES.stream().filter(table::has).forEach(name -> table.unname(name).remark("there is no fuel price"));
        }
        if (table.has(HEAT_RATE) && !table.column(HEAT_RATE).conversion.stated()) {
            Column rate = table.column(HEAT_RATE);
            rate.conversion = Conversion.of(1, rate.largest() > 100 ? 1000 : 1);
            ColumnNaming.assume(table, rate, rate.largest() > 100 ? "Btu/kWh" : "MMBtu/MWh");
        }
        if (table.has(EFFICIENCY)
                && table.column(EFFICIENCY).conversion.changesNothing()
                && table.column(EFFICIENCY).largest() > 1) {
            table.column(EFFICIENCY).conversion = Conversion.of(1, 100);
        }
        if (table.has(PER_MWH) && table.has(EFFICIENCY)) {
            table.place.warn("'" + table.column(PER_MWH).label()
                    + "' was read as a price per MWh of fuel, and divided by the efficiency;"
                    + " if it is per MWh generated, say so with "
                    + Mappings.option(table.column(EFFICIENCY), Mappings.IGNORE));
        }
    }

    /** A column of costs may be the whole cost, the part beside fuel, or a curve of heat. Only a plain name shows which. */
    private static void settleBesideTotal(Table table) {
        Column total = table.column(TOTAL);
        Optional<Column> fuel = Optional.of(table.has(PRICE) ? PRICE : PER_MWH)
                .filter(table::has)
                .map(table::column);
        boolean whole =
                total.mapped || total.heading.matches("(?i)(cost.?per|marginal|srmc|mc|offer|bid|c1|cost.?\\W).*");
        if (fuel.isPresent() && !whole) {
            table.place.error("'" + total.label() + "' may or may not include '"
                    + fuel.get().label() + "'; say " + Mappings.option(total, TOTAL) + " if it does, or map it to "
                    + UPKEEP + " to add the two");
        }
        NAMES.stream()
                .filter(table::has)
                .forEach(name -> table.unname(name).remark("'" + total.label() + "' gives the whole cost"));
    }

    /** Empty if the row gives none of the parts. */
    static Optional<Double> costPerMwh(Table.Row row, Numbers numbers) {
        Optional<Double> efficiency = numbers.read(row, EFFICIENCY).filter(share -> share > 0);
        Optional<Double> heatRate = numbers.read(row, HEAT_RATE);
        Optional<Double> price = numbers.read(row, PRICE);
        Optional<Double> upkeep = numbers.read(row, UPKEEP);
        Optional<Double> burnt = heatRate.or(() -> efficiency.map(share -> MMBTU_PER_MWH / share));
        Optional<Double> fuel = numbers.read(row, PER_MWH)
                .map(perMwh -> perMwh / efficiency.orElse(1.0))
                .or(() -> price.flatMap(
                        perMmbtu -> perMmbtu == 0 ? Optional.of(0.0) : burnt.map(rate -> rate * perMmbtu)));
        if (fuel.isEmpty() && price.isPresent()) {
            row.error(PRICE, "needs a heat rate or an efficiency beside it");
        } else if (fuel.isEmpty() && heatRate.orElse(0.0) > 0) {
            row.error(HEAT_RATE, "needs a fuel price beside it; write 0 if the fuel is free");
        }
        return fuel.isEmpty() && upkeep.isEmpty() && heatRate.isEmpty()
                ? Optional.empty()
                : Optional.of(fuel.orElse(0.0) + upkeep.orElse(0.0));
    }
}
