package io.tacit.runs;

import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A grid at a glance. The counts include elements out of service, and the sums do not.
 *
 * @param capacityMw null when some unit has no upper limit
 * @param pollutants those that some unit has a curve for
 * @param storageMwh the capacity of the stores
 */
public record GridSize(
        int buses,
        int generators,
        int branches,
        double loadMw,
        @Nullable Double capacityMw,
        List<String> pollutants,
        int storage,
        int dcLines,
        double storageMwh) {

    /** With no stores or DC lines. */
    public GridSize(
            int buses,
            int generators,
            int branches,
            double loadMw,
            @Nullable Double capacityMw,
            List<String> pollutants) {
        this(buses, generators, branches, loadMw, capacityMw, pollutants, 0, 0, 0);
    }

    public static GridSize of(Grid grid) {
        double capacityMw = grid.generators().stream()
                .filter(Generator::inService)
                .mapToDouble(Generator::maxMw)
                .sum();
        return new GridSize(
                grid.buses().size(),
                grid.generators().size(),
                grid.branches().size(),
                grid.buses().stream()
                        .filter(Bus::inService)
                        .mapToDouble(bus -> bus.loadMw() + bus.shuntMw())
                        .sum(),
                Double.isFinite(capacityMw) ? capacityMw : null,
                grid.generators().stream()
                        .flatMap(unit -> unit.emissions().keySet().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                grid.storage().size(),
                grid.dcLines().size(),
                grid.storage().stream()
                        .filter(Storage::inService)
                        .mapToDouble(Storage::capacityMwh)
                        .sum());
    }
}
