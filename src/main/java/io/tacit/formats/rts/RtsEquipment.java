package io.tacit.formats.rts;

import io.tacit.formats.draft.OptionalEquipment;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.DcLine;
import io.tacit.grid.Storage;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** RTS-GMLC's battery and DC line. */
final class RtsEquipment {
    /** The unit type of a battery in {@code gen.csv}. */
    static final String STORAGE = "STORAGE";

    private static final double MWH_PER_GWH = 1000;

    private RtsEquipment() {}

    /** The power is in {@code gen.csv}, and the energy in {@code storage.csv}, where a battery is its "head" reservoir. */
    static void readStorage(RtsTable units, Supplier<Optional<RtsTable>> volumeFile, OptionalEquipment equipment) {
        List<Table.Row> rows = units.table
                .rows()
                .filter(row -> units.text(row, "Unit Type").equalsIgnoreCase(STORAGE))
                .toList();
        Optional<RtsTable> volumes = rows.isEmpty() ? Optional.empty() : volumeFile.get();
        for (Table.Row row : rows) {
            String id = units.text(row, "GEN UID");
            volumes.flatMap(file -> withEnergy(store(id, units, row), id, file))
                    .ifPresentOrElse(
                            store -> equipment.add(store, row.place()),
                            () -> equipment.reject(
                                    "storage.csv gives no Max Volume GWh for this store",
                                    true,
                                    row.place().about(id)));
        }
    }

    /** The round trip's loss is shared equally between charging and discharging. */
    private static Storage.Builder store(String id, RtsTable units, Table.Row row) {
        double dischargeMw = units.number(row, "PMax MW");
        double efficiency =
                Math.sqrt(units.optional(row, "Storage Roundtrip Efficiency").orElse(100.0) / 100);
        return Storage.builder(id, units.text(row, "Bus ID"))
                .dischargeMw(dischargeMw)
                .chargeMw(units.optional(row, "Pump Load MW").orElse(dischargeMw))
                .chargeEfficiency(efficiency)
                .dischargeEfficiency(efficiency)
                .costPerMwh(units.optional(row, "VOM").orElse(0.0));
    }

    private static Optional<Storage> withEnergy(Storage.Builder store, String id, RtsTable volumes) {
        return volumes.table
                .rows()
                .filter(row -> volumes.text(row, "GEN UID").equals(id)
                        && !volumes.text(row, "position").equalsIgnoreCase("tail"))
                .findFirst()
                .flatMap(row -> {
                    volumes.optional(row, "Initial Volume GWh").ifPresent(gwh -> store.initialMwh(gwh * MWH_PER_GWH));
                    return volumes.optional(row, "Max Volume GWh");
                })
                .map(gwh -> store.capacityMwh(gwh * MWH_PER_GWH).build());
    }

    /** Either way up to its scheduled power, and without loss, as in the dataset's own MATPOWER case. */
    static void readDcLines(RtsTable lines, OptionalEquipment equipment) {
        lines.table.rows().forEach(row -> {
            String id = lines.text(row, "UID");
            lines.optional(row, "MW Load")
                    .map(Math::abs)
                    .ifPresentOrElse(
                            mw -> equipment.add(
                                    DcLine.builder(id, lines.text(row, "From Bus"), lines.text(row, "To Bus"))
                                            .minMw(-mw)
                                            .maxMw(mw)
                                            .build(),
                                    row.place()),
                            () -> equipment.reject(
                                    "this DC line has no MW Load",
                                    true,
                                    row.place().about(id)));
        });
    }
}
