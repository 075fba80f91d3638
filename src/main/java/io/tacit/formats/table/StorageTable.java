package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Storage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Applies a storage table to a grid. */
final class StorageTable extends ElementTable<Storage> {
    private final BusColumn buses;

    StorageTable(Table table, GridDraft draft, boolean network, ImportOptions options) {
        super(table, TableKind.STORAGE, draft.storage, options);
        buses = new BusColumn(table, draft, network);
    }

    @Override
    protected String idOf(Storage store) {
        return store.id();
    }

    @Override
    protected @Nullable String nameOf(Storage store) {
        return store.name();
    }

    @Override
    protected Optional<Storage> create(String id, Table.Row row) {
        if (!buses.locates(row) || row.text("capacity_mwh").isEmpty()) {
            row.place()
                    .error("the grid has no store of this id or name; to add one, give its "
                            + (buses.locates(row) ? "" : "bus and ") + "capacity_mwh" + headingsFound());
            return Optional.empty();
        }
        return Optional.of(Storage.builder(id, buses.initial()).build());
    }

    @Override
    protected Storage edit(Storage store, Table.Row row) {
        Storage.Builder edited = store.toBuilder().owner(owner(row, store.owner()));
        row.text("name").ifPresent(edited::name);
        buses.read(row).ifPresent(edited::bus);
        row.flag("in_service").ifPresent(edited::inService);
        numbers.read(row, "power_mw").ifPresent(mw -> edited.chargeMw(mw).dischargeMw(mw));
        numbers.read(row, "charge_mw").ifPresent(edited::chargeMw);
        numbers.read(row, "discharge_mw").ifPresent(edited::dischargeMw);
        numbers.read(row, "capacity_mwh").ifPresent(edited::capacityMwh);
        numbers.read(row, "min_mwh").ifPresent(edited::minMwh);
        Optional<Boolean> cyclic = row.flag("cyclic");
        cyclic.ifPresent(edited::cyclic);
        if (cyclic.orElse(false)) {
            // It takes the place of the levels that the store had, but not of those in the same row.
            edited.initialMwh(null).finalMwh(null);
        }
        numbers.read(row, "initial_mwh").ifPresent(edited::initialMwh);
        numbers.read(row, "final_mwh").ifPresent(edited::finalMwh);
        numbers.read(row, "round_trip_efficiency")
                .map(both -> Math.signum(both) * Math.sqrt(Math.abs(both)))
                .ifPresent(oneWay -> edited.chargeEfficiency(oneWay).dischargeEfficiency(oneWay));
        numbers.read(row, "charge_efficiency").ifPresent(edited::chargeEfficiency);
        numbers.read(row, "discharge_efficiency").ifPresent(edited::dischargeEfficiency);
        numbers.read(row, "loss_per_h").ifPresent(edited::lossPerHour);
        numbers.read(row, "cost_per_mwh").ifPresent(edited::costPerMwh);
        return edited.build();
    }
}
