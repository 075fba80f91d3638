package io.tacit.console;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import org.jspecify.annotations.Nullable;

/** A grid's elements as rows. A limit that does not exist is null. */
final class GridTables {
    private GridTables() {}

    /** The costs are marginal, per MWh, at the least and the greatest output. The start is a cold one. */
    record GeneratorRow(
            String id,
            @Nullable String name,
            @Nullable String fuel,
            String bus,
            @Nullable String owner,
            boolean inService,
            @Nullable Double minMw,
            @Nullable Double maxMw,
            @Nullable Double costAtMin,
            @Nullable Double costAtMax,
            @Nullable Double rampMwPerMin,
            double startCost,
            double minUpHours,
            double minDownHours,
            boolean mustRun) {
        static GeneratorRow of(Generator unit) {
            Curve cost = unit.cost();
            return new GeneratorRow(
                    unit.id(),
                    unit.name(),
                    unit.fuel(),
                    unit.bus(),
                    unit.owner(),
                    unit.inService(),
                    finite(unit.minMw()),
                    finite(unit.maxMw()),
                    cost == null ? null : finite(MeritOrder.slopeAbove(cost, unit.minMw())),
                    cost == null ? null : finite(MeritOrder.slopeAbove(cost, Math.nextDown(unit.maxMw()))),
                    finite(unit.rampMwPerMin()),
                    unit.commitment().startCostAfter(Double.POSITIVE_INFINITY),
                    unit.commitment().minUpHours(),
                    unit.commitment().minDownHours(),
                    unit.commitment().mustRun());
        }
    }

    record BusRow(String id, @Nullable String name, String area, boolean inService, double demandMw) {
        static BusRow of(Bus bus) {
            return new BusRow(bus.id(), bus.name(), bus.area(), bus.inService(), bus.loadMw() + bus.shuntMw());
        }
    }

    record BranchRow(
            String id,
            @Nullable String name,
            String fromBus,
            String toBus,
            boolean inService,
            double reactancePu,
            @Nullable Double resistancePu,
            @Nullable Double ratingMw,
            @Nullable Double emergencyRatingMw) {
        static BranchRow of(Branch branch) {
            return new BranchRow(
                    branch.id(),
                    branch.name(),
                    branch.fromBus(),
                    branch.toBus(),
                    branch.inService(),
                    branch.reactancePu(),
                    branch.resistancePu(),
                    finite(branch.ratingMw()),
                    finite(branch.emergencyRatingMw()));
        }
    }

    /** The initial energy is null for a cyclic store. */
    record StoreRow(
            String id,
            @Nullable String name,
            String bus,
            @Nullable String owner,
            boolean inService,
            @Nullable Double chargeMw,
            @Nullable Double dischargeMw,
            @Nullable Double capacityMwh,
            @Nullable Double initialMwh,
            double roundTripEfficiency,
            @Nullable Double costPerMwh) {
        static StoreRow of(Storage store) {
            return new StoreRow(
                    store.id(),
                    store.name(),
                    store.bus(),
                    store.owner(),
                    store.inService(),
                    finite(store.chargeMw()),
                    finite(store.dischargeMw()),
                    finite(store.capacityMwh()),
                    store.cyclic() ? null : finite(store.startMwh()),
                    store.chargeEfficiency() * store.dischargeEfficiency(),
                    store.owner() == null ? store.costPerMwh() : null);
        }
    }

    record DcLineRow(
            String id,
            @Nullable String name,
            String fromBus,
            String toBus,
            boolean inService,
            @Nullable Double minMw,
            @Nullable Double maxMw,
            double lossShare,
            double lossMw,
            double costPerMwh) {
        static DcLineRow of(DcLine line) {
            return new DcLineRow(
                    line.id(),
                    line.name(),
                    line.fromBus(),
                    line.toBus(),
                    line.inService(),
                    finite(line.minMw()),
                    finite(line.maxMw()),
                    line.lossShare(),
                    line.lossMw(),
                    line.costPerMwh());
        }
    }

    static TableQuery.Rows<?> rows(Grid grid, Elements table, TableQuery query) {
        return switch (table) {
            case GENERATORS ->
                query.apply(GeneratorRow.class, grid.generators().stream().map(GeneratorRow::of));
            case BUSES -> query.apply(BusRow.class, grid.buses().stream().map(BusRow::of));
            case BRANCHES ->
                query.apply(BranchRow.class, grid.branches().stream().map(BranchRow::of));
            case STORAGE -> query.apply(StoreRow.class, grid.storage().stream().map(StoreRow::of));
            case DC_LINES ->
                query.apply(DcLineRow.class, grid.dcLines().stream().map(DcLineRow::of));
        };
    }

    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
