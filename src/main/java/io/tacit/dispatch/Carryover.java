package io.tacit.dispatch;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that an interval hands to the next. Stored and read back, it lets a run resume with the same results.
 *
 * @param outputsMw by generator id, from the last feasible interval; a unit that is absent is free of its ramp
 * @param multipliers the monitored limits and their last prices, by an opaque key
 */
public record Carryover(Map<String, Double> outputsMw, Map<String, Double> multipliers) {
    public Carryover {
        outputsMw = Collections.unmodifiableSortedMap(new TreeMap<>(outputsMw));
        multipliers = Collections.unmodifiableSortedMap(new TreeMap<>(multipliers));
    }

    /** Puts measured outputs in place of the scheduled ones. */
    public Carryover withOutputs(Map<String, Double> measuredMw) {
        Map<String, Double> merged = new TreeMap<>(outputsMw);
        merged.putAll(measuredMw);
        return new Carryover(merged, multipliers);
    }
}
