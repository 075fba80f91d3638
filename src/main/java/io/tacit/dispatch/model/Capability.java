package io.tacit.dispatch.model;

import io.tacit.dispatch.study.Study;
import io.tacit.grid.Generator;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A generator that is on in one interval.
 *
 * @param floorMw the least that it can run at, ramps aside
 * @param capacityMw the most, likewise
 * @param minMw the least within ramp reach
 * @param maxMw the most within ramp reach
 * @param beforeMw its output in the interval before, if its ramp applies
 * @param held its owner is out of reach, so it stays where it was
 */
public record Capability(
        int index,
        Generator generator,
        int bus,
        double floorMw,
        double capacityMw,
        double minMw,
        double maxMw,
        @Nullable Double beforeMw,
        boolean held) {
    private static final double ROUNDING_MW = 1e-6;

    /** Every generator that is on, in the grid's order. */
    public static List<Capability> all(Study study, int interval, Map<String, Double> beforeMw) {
        double[] available = values(study, Series.Kind.AVAILABLE, interval);
        double[] minimum = values(study, Series.Kind.MINIMUM, interval);
        double[] on = values(study, Series.Kind.ON, interval);
        BitSet out = study.generatorsOut(interval);
        List<Capability> all = new ArrayList<>();
        for (int g = 0; g < on.length; g++) {
            Generator generator = study.grid.generators().get(g);
            int bus = study.buses.of(generator.bus());
            if ((Double.isNaN(on[g]) ? generator.inService() : on[g] > 0)
                    && !out.get(g)
                    && study.grid.buses().get(bus).inService()) {
                double capacity =
                        Double.isNaN(available[g]) ? generator.maxMw() : Math.min(available[g], generator.maxMw());
                double floor = Math.min(Double.isNaN(minimum[g]) ? generator.minMw() : minimum[g], capacity);
                Double before = beforeMw.get(generator.id());
                double reach = generator.rampMwPerMin() * study.timeline.minutes(interval);
                double min = before == null ? floor : Math.min(Math.max(before - reach, floor), capacity);
                double max = before == null ? capacity : Math.min(Math.max(before + reach, floor), capacity);
                all.add(new Capability(g, generator, bus, floor, capacity, min, max, before, false));
            }
        }
        return all;
    }

    /** By generator; NaN where the profile says nothing. */
    private static double[] values(Study study, Series.Kind kind, int interval) {
        double[] values = new double[study.grid.generators().size()];
        Arrays.fill(values, Double.NaN);
        study.series(kind)
                .forEach(column ->
                        values[study.generators.of(column.target())] = column.at(study.timeline.row(interval)));
        return values;
    }

    /** At its last setpoint, or with none as near to 0 as it can run. It holds no reserve. */
    public Capability holding() {
        double mw = Math.min(Math.max(beforeMw == null ? 0 : beforeMw, minMw), maxMw);
        return new Capability(index, generator, bus, mw, mw, mw, mw, beforeMw, true);
    }

    /** The cost of a held unit is unknown, and left out. */
    public Offer offer() {
        if (held) {
            return Offer.linear(0);
        }
        return generator.owner() == null ? Offer.of(generator) : Offer.PRIVATE;
    }

    public boolean narrowedByRamp() {
        return minMw > floorMw || maxMw < capacityMw;
    }

    /** Its limits have moved out of ramp reach, as when the wind drops; the limits win. */
    public boolean jumps(double minutes) {
        return beforeMw != null
                && Math.max(floorMw - beforeMw, beforeMw - capacityMw)
                        > generator.rampMwPerMin() * minutes + ROUNDING_MW;
    }
}
