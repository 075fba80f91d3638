package io.tacit.console;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.StorageResult;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The largest stores, or one, at the end of each point of the timeline of the same span.
 *
 * @param stores how many are in service, drawn or not
 */
record StoreCurves(List<Curve> curves, int stores) {
    private static final int MOST_CURVES = 6;

    /** A value is null where there is no schedule, or the store is out. */
    record Curve(String id, String label, List<@Nullable Double> energyMwh, List<@Nullable Double> valuePerMwh) {
        private void add(List<StorageResult> states) {
            StorageResult state = states.stream()
                    .filter(store -> store.id().equals(id))
                    .findFirst()
                    .orElse(null);
            energyMwh.add(state == null ? null : state.energyMwh());
            valuePerMwh.add(state == null ? null : state.valuePerMwh());
        }
    }

    static StoreCurves of(Grid grid, Span span, @Nullable String wanted, IntFunction<IntervalResult> intervals) {
        List<Storage> inService =
                grid.storage().stream().filter(Storage::inService).toList();
        List<Curve> curves = inService.stream()
                .filter(store -> wanted == null || wanted.equals(store.id()) || wanted.equalsIgnoreCase(store.name()))
                .sorted(Comparator.comparingDouble(store -> -store.capacityMwh()))
                .limit(MOST_CURVES)
                .map(store -> new Curve(
                        store.id(),
                        Objects.requireNonNullElse(store.name(), store.id()),
                        new ArrayList<>(),
                        new ArrayList<>()))
                .toList();
        if (wanted != null && curves.isEmpty()) {
            throw new InputException("store", "this grid has no store '" + wanted + "' in service");
        }
        for (int first = span.from(); !curves.isEmpty() && first < span.until(); first += span.perPoint()) {
            IntervalResult last = intervals.apply(Math.min(first + span.perPoint(), span.until()) - 1);
            curves.forEach(curve -> curve.add(last.storage()));
        }
        return new StoreCurves(curves, inService.size());
    }
}
