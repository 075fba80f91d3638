package io.tacit.console;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.BestEffort;
import io.tacit.dispatch.IntervalResult.BranchResult;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An interval's results as rows, beside what the grid says of each element. An infeasible one has its best effort. */
final class IntervalTables {
    record GeneratorRow(
            String id,
            @Nullable String name,
            @Nullable String fuel,
            String bus,
            double mw,
            @Nullable Double maxMw,
            double reserveUpMw,
            double reserveDownMw,
            double curtailedMw,
            @Nullable Double penaltyFactor) {}

    record BusRow(
            String id,
            @Nullable String name,
            String area,
            @Nullable Double price,
            @Nullable Double energyPrice,
            @Nullable Double congestionPrice,
            @Nullable Double lossPrice,
            double demandMw,
            double unservedMw) {}

    record BranchRow(
            String id,
            @Nullable String name,
            String route,
            String fromBus,
            String toBus,
            double flowMw,
            @Nullable Double limitMw,
            @Nullable Double loading,
            double shadowPrice) {}

    record StoreRow(
            String id,
            @Nullable String name,
            String bus,
            double chargeMw,
            double dischargeMw,
            double spillMw,
            double energyMwh,
            @Nullable Double capacityMwh,
            @Nullable Double valuePerMwh,
            double reserveUpMw,
            double reserveDownMw) {}

    record DcLineRow(
            String id,
            @Nullable String name,
            String fromBus,
            String toBus,
            double flowMw,
            double lossMw,
            double shadowPrice) {}

    private final Grid grid;
    private final IntervalResult result;

    IntervalTables(Grid grid, IntervalResult result) {
        this.grid = grid;
        this.result = result;
    }

    TableQuery.Rows<?> rows(Elements table, TableQuery query) {
        return switch (table) {
            case GENERATORS -> query.apply(GeneratorRow.class, generators());
            case BUSES -> query.apply(BusRow.class, buses());
            case BRANCHES -> query.apply(BranchRow.class, branches());
            case STORAGE -> query.apply(StoreRow.class, stores());
            case DC_LINES -> query.apply(DcLineRow.class, dcLines());
        };
    }

    /** The flow as a fraction of its limit; null without one. */
    static @Nullable Double loading(BranchResult branch) {
        Double limitMw = branch.limitMw();
        return limitMw == null ? null : GridTables.finite(Math.abs(branch.flowMw() / limitMw));
    }

    private Stream<GeneratorRow> generators() {
        Map<String, Integer> positions = Labels.positions(grid.generators(), Generator::id);
        BestEffort effort = result.bestEffort();
        return (effort == null ? result.generators() : effort.generators())
                .stream().map(output -> {
                    Generator unit = grid.generators().get(Labels.at(positions, output.id()));
                    return new GeneratorRow(
                            unit.id(),
                            unit.name(),
                            unit.fuel(),
                            unit.bus(),
                            output.mw(),
                            GridTables.finite(unit.maxMw()),
                            output.reserveUpMw(),
                            output.reserveDownMw(),
                            output.curtailedMw(),
                            output.penaltyFactor());
                });
    }

    private Stream<StoreRow> stores() {
        Map<String, Integer> positions = Labels.positions(grid.storage(), Storage::id);
        BestEffort effort = result.bestEffort();
        return (effort == null ? result.storage() : effort.storage()).stream().map(state -> {
            Storage store = grid.storage().get(Labels.at(positions, state.id()));
            return new StoreRow(
                    store.id(),
                    store.name(),
                    store.bus(),
                    state.chargeMw(),
                    state.dischargeMw(),
                    state.spillMw(),
                    state.energyMwh(),
                    GridTables.finite(store.capacityMwh()),
                    state.valuePerMwh(),
                    state.reserveUpMw(),
                    state.reserveDownMw());
        });
    }

    private Stream<DcLineRow> dcLines() {
        Map<String, Integer> positions = Labels.positions(grid.dcLines(), DcLine::id);
        BestEffort effort = result.bestEffort();
        return (effort == null ? result.dcLines() : effort.dcLines()).stream().map(flow -> {
            DcLine line = grid.dcLines().get(Labels.at(positions, flow.id()));
            return new DcLineRow(
                    line.id(),
                    line.name(),
                    line.fromBus(),
                    line.toBus(),
                    flow.flowMw(),
                    flow.lossMw(),
                    flow.shadowPrice());
        });
    }

    Stream<BusRow> buses() {
        Map<String, Integer> positions = Labels.positions(grid.buses(), Bus::id);
        return result.buses().stream().map(priced -> {
            Bus bus = grid.buses().get(Labels.at(positions, priced.id()));
            return new BusRow(
                    bus.id(),
                    bus.name(),
                    bus.area(),
                    priced.price(),
                    priced.energyPrice(),
                    priced.congestionPrice(),
                    priced.lossPrice(),
                    priced.demandMw(),
                    priced.unservedMw());
        });
    }

    private Stream<BranchRow> branches() {
        Map<String, Integer> positions = Labels.positions(grid.branches(), Branch::id);
        Function<String, String> routes = Labels.routes(grid);
        return result.branches().stream().map(flow -> {
            Branch branch = grid.branches().get(Labels.at(positions, flow.id()));
            return new BranchRow(
                    flow.id(),
                    branch.name(),
                    routes.apply(flow.id()),
                    branch.fromBus(),
                    branch.toBus(),
                    flow.flowMw(),
                    flow.limitMw(),
                    loading(flow),
                    flow.shadowPrice());
        });
    }
}
