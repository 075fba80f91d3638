package io.tacit.formats.table;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.sheet.Table;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a table puts its units. Without a network all stand on the grid's one bus, whatever the table says. */
final class BusColumn {
    private final NameIndex buses;
    private final @Nullable String onlyBus;
    private final boolean network;

    BusColumn(Table table, GridDraft draft, boolean network) {
        buses = NameIndex.ofBuses(GridDraft.values(draft.buses));
        onlyBus = draft.buses.size() == 1 ? draft.buses.get(0).value().id() : null;
        this.network = network;
        if (!network && table.has("bus")) {
            table.place.warn("there is no network, so the bus column is ignored and all units stand on one bus");
        }
    }

    /** Whether a new unit in this row has a bus. */
    boolean locates(Table.Row row) {
        return onlyBus != null || row.text("bus").isPresent();
    }

    /** The bus of a new unit before its row is read. */
    String initial() {
        return Objects.requireNonNullElse(onlyBus, "");
    }

    Optional<String> read(Table.Row row) {
        return row.id("bus")
                .filter(unused -> network)
                .map(bus -> buses.find(bus, row.place()).orElse(bus));
    }
}
