package io.tacit.runs.live;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.Dispatcher;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import io.tacit.runs.Measurements;
import io.tacit.runs.store.IntervalEntity;
import io.tacit.runs.store.RunEntity;
import io.tacit.runs.store.TickEntity;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** The outputs and energies that a tick starts from: those of the last setpoints, corrected by what was measured since. */
final class TickStart {
    private TickStart() {}

    static Carryover of(UUID scheduleId, Grid grid, TickInput input, Dispatcher dispatcher) {
        TickEntity.Scheduled last = TickEntity.lastScheduled(scheduleId).orElse(null);
        Instant since = last == null ? Instant.MIN : last.start();
        Carryover scheduled = last == null ? dispatcher.start() : IntervalEntity.carryoverOf(last.runId(), 0);
        Map<String, Double> measuredMwh = new HashMap<>();
        List<Measurements.Energy> energies = input.energiesSince(since);
        if (!energies.isEmpty()) {
            Map<String, Storage> stores =
                    grid.storage().stream().collect(Collectors.toMap(Storage::id, store -> store));
            Map<String, Double> beforeLast = last == null
                    ? Map.of()
                    : RunEntity.require(last.runId(), LockModeType.NONE)
                            .startedFrom()
                            .orElseThrow()
                            .energiesMwh();
            for (Measurements.Energy energy : energies) {
                Storage store = stores.get(energy.storage());
                if (store != null) {
                    double fromMwh = beforeLast.getOrDefault(store.id(), store.startMwh());
                    double gainMwh = scheduled.energiesMwh().getOrDefault(store.id(), fromMwh) - fromMwh;
                    double mwh = energy.mwh() + (last == null ? 0 : gainMwh * shareLeft(last, energy.at()));
                    measuredMwh.put(store.id(), Math.min(Math.max(mwh, 0), store.capacityMwh()));
                }
            }
        }
        return scheduled.withOutputs(input.outputsMwSince(since)).withEnergies(measuredMwh);
    }

    /** A store goes on at its setpoint for the rest of the interval in which it was measured. */
    private static double shareLeft(TickEntity.Scheduled tick, Instant measuredAt) {
        double left = (double) Math.max(Duration.between(measuredAt, tick.end()).toMillis(), 0);
        return left / (double) Duration.between(tick.start(), tick.end()).toMillis();
    }
}
