package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.DcLine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a DC line table to a grid. */
final class DcLineTable extends ElementTable<DcLine> {
    private final NameIndex buses;

    DcLineTable(Table table, GridDraft draft, ImportOptions options) {
        super(table, TableKind.DC_LINES, draft.dcLines, options);
        buses = NameIndex.ofBuses(GridDraft.values(draft.buses));
    }

    @Override
    protected String idOf(DcLine line) {
        return line.id();
    }

    @Override
    protected @Nullable String nameOf(DcLine line) {
        return line.name();
    }

    @Override
    protected Optional<DcLine> create(String id, Table.Row row) {
        List<String> missing = Stream.of("from_bus", "to_bus", "max_mw")
                .filter(column -> row.text(column).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            row.place()
                    .error("the grid has no such DC line, and a new one needs " + String.join(" and ", missing)
                            + headingsFound());
            return Optional.empty();
        }
        if (row.text("min_mw").isEmpty()) {
            row.place().warn("there is no min_mw, so the line sends only from its from_bus");
        }
        return Optional.of(DcLine.builder(id, "", "").build());
    }

    @Override
    protected DcLine edit(DcLine line, Table.Row row) {
        DcLine.Builder edited = line.toBuilder();
        row.text("name").ifPresent(edited::name);
        bus(row, "from_bus").ifPresent(edited::fromBus);
        bus(row, "to_bus").ifPresent(edited::toBus);
        row.flag("in_service").ifPresent(edited::inService);
        numbers.read(row, "min_mw").ifPresent(edited::minMw);
        numbers.read(row, "max_mw").ifPresent(edited::maxMw);
        numbers.read(row, "loss_share").ifPresent(edited::lossShare);
        numbers.read(row, "loss_mw").ifPresent(edited::lossMw);
        numbers.read(row, "cost_per_mwh").ifPresent(edited::costPerMwh);
        return edited.build();
    }

    private Optional<String> bus(Table.Row row, String column) {
        return row.id(column).map(bus -> buses.find(bus, row.place()).orElse(bus));
    }
}
