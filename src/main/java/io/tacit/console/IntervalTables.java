package io.tacit.console;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.BranchResult;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An interval's results as rows, beside what the grid says of each element. */
final class IntervalTables {
    record GeneratorRow(
            String id,
            @Nullable String name,
            @Nullable String fuel,
            String bus,
            double mw,
            @Nullable Double maxMw,
            double reserveUpMw,
            double reserveDownMw) {}

    record BusRow(
            String id,
            @Nullable String name,
            String area,
            @Nullable Double price,
            @Nullable Double energyPrice,
            @Nullable Double congestionPrice,
            double demandMw,
            double unservedMw) {}

    record BranchRow(
            String id,
            @Nullable String name,
            String route,
            double flowMw,
            @Nullable Double limitMw,
            @Nullable Double loading,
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
        };
    }

    /** The flow as a fraction of its limit; null without one. */
    static @Nullable Double loading(BranchResult branch) {
        Double limitMw = branch.limitMw();
        return limitMw == null ? null : GridTables.finite(Math.abs(branch.flowMw() / limitMw));
    }

    private Stream<GeneratorRow> generators() {
        Map<String, Integer> positions = Labels.positions(grid.generators(), Generator::id);
        return result.generators().stream().map(output -> {
            Generator unit = grid.generators().get(Labels.at(positions, output.id()));
            return new GeneratorRow(
                    unit.id(),
                    unit.name(),
                    unit.fuel(),
                    unit.bus(),
                    output.mw(),
                    GridTables.finite(unit.maxMw()),
                    output.reserveUpMw(),
                    output.reserveDownMw());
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
                    priced.demandMw(),
                    priced.unservedMw());
        });
    }

    private Stream<BranchRow> branches() {
        Map<String, Integer> positions = Labels.positions(grid.branches(), Branch::id);
        Function<String, String> routes = Labels.routes(grid);
        return result.branches().stream()
                .map(flow -> new BranchRow(
                        flow.id(),
                        grid.branches().get(Labels.at(positions, flow.id())).name(),
                        routes.apply(flow.id()),
                        flow.flowMw(),
                        flow.limitMw(),
                        loading(flow),
                        flow.shadowPrice()));
    }
}
