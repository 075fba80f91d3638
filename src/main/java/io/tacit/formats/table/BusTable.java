package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Bus;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies a bus table to a grid. */
public final class BusTable extends ElementTable<Bus> {
    /** Whether the grid had buses before, among which a new one is more likely a mistake. */
    private final boolean extending;

    /** Whether the bus types are MATPOWER's. Other programs number them otherwise. */
    private final boolean matpower;

    BusTable(Table table, GridDraft draft, ImportOptions options) {
        super(table, TableKind.BUSES, draft.buses, options);
        extending = !draft.buses.isEmpty();
        matpower = table.headings.stream().anyMatch(heading -> heading.matches("(?i)\\W*(bus_i|pd)"));
    }

    @Override
    protected String idOf(Bus bus) {
        return bus.id();
    }

    @Override
    protected @Nullable String nameOf(Bus bus) {
        return bus.name();
    }

    @Override
    protected Optional<Bus> create(String id, Table.Row row) {
        if (extending) {
            row.place().warn("the grid had no such bus, so it was added");
        }
        return Optional.of(Bus.of(id, 0));
    }

    @Override
    protected Bus edit(Bus bus, Table.Row row) {
        String type = row.id("bus_type").orElse("").toLowerCase(Locale.ROOT);
        boolean reference = Set.of("ref", "slack", "swing").contains(type) || (matpower && type.equals("3"));
        boolean isolated = type.equals("isolated") || (matpower && type.equals("4"));
        return new Bus(
                bus.id(),
                row.text("name").orElse(bus.name()),
                row.id("area").orElse(bus.area()),
                number(row, "load_mw", bus.loadMw()),
                number(row, "shunt_mw", bus.shuntMw()),
                row.flag("in_service").orElse(bus.inService() && !isolated),
                row.flag("reference").orElse(bus.reference() || reference),
                location(row).orElse(bus.location()));
    }

    private Optional<Bus.Location> location(Table.Row row) {
        if (row.text("latitude").isPresent() != row.text("longitude").isPresent()) {
            row.place().error("give both latitude and longitude, or neither");
        }
        Optional<Double> longitude = numbers.read(row, "longitude");
        return numbers.read(row, "latitude").flatMap(north -> longitude.map(east -> new Bus.Location(north, east)));
    }
}
