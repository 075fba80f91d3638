package io.tacit.dispatch;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that an interval hands to the next. Stored and read back at the end of a window, it lets a run resume with the same
 * results.
 *
 * @param outputsMw by generator id, from the last interval with setpoints; a unit that is absent is free of its ramp
 * @param multipliers the monitored limits and their last prices, by an opaque key
 * @param energiesMwh by store id; one that is absent has its initial energy
 * @param hoursOn by generator id, under commitment: for how long it has been on, or if negative off. One that is
 *     absent is as the grid has it before the run
 */
public record Carryover(
        Map<String, Double> outputsMw,
        Map<String, Double> multipliers,
        Map<String, Double> energiesMwh,
        Map<String, Double> hoursOn) {
    /** One that was stored may be older than the last two maps. */
    public Carryover {
        outputsMw = sorted(outputsMw);
        multipliers = sorted(multipliers);
        energiesMwh = sorted(energiesMwh);
        hoursOn = sorted(hoursOn);
    }

    public Carryover(Map<String, Double> outputsMw, Map<String, Double> multipliers) {
        this(outputsMw, multipliers, Map.of(), Map.of());
    }

    /** Puts measured outputs in place of the scheduled ones. */
    public Carryover withOutputs(Map<String, Double> measuredMw) {
        return new Carryover(merged(outputsMw, measuredMw), multipliers, energiesMwh, hoursOn);
    }

    /** Puts measured energies in place of the scheduled ones. */
    public Carryover withEnergies(Map<String, Double> measuredMwh) {
        return new Carryover(outputsMw, multipliers, merged(energiesMwh, measuredMwh), hoursOn);
    }

    Carryover withHours(Map<String, Double> hours) {
        return new Carryover(outputsMw, multipliers, energiesMwh, hours);
    }

    /** After an interval with these setpoints. */
    Carryover after(
            List<IntervalResult.GeneratorResult> generators,
            List<IntervalResult.StorageResult> storage,
            Map<String, Double> nextMultipliers) {
        Map<String, Double> outputs = new TreeMap<>();
        generators.forEach(unit -> outputs.put(unit.id(), unit.mw()));
        Map<String, Double> energies = new TreeMap<>(energiesMwh);
        storage.forEach(store -> energies.put(store.id(), store.energyMwh()));
        return new Carryover(outputs, nextMultipliers, energies, hoursOn);
    }

    /** After an interval with no setpoints: the last ones go on, except that a unit that is now off will start afresh. */
    Carryover keeping(Set<String> generatorsOn) {
        Map<String, Double> outputs = new TreeMap<>(outputsMw);
        outputs.keySet().retainAll(generatorsOn);
        return new Carryover(outputs, multipliers, energiesMwh, hoursOn);
    }

    private static Map<String, Double> merged(Map<String, Double> older, Map<String, Double> newer) {
        Map<String, Double> merged = new TreeMap<>(older);
        merged.putAll(newer);
        return merged;
    }

    private static Map<String, Double> sorted(@Nullable Map<String, Double> given) {
        return Collections.unmodifiableSortedMap(given == null ? new TreeMap<>() : new TreeMap<>(given));
    }
}
