package io.tacit.cli;

import io.tacit.dispatch.IntervalResult;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Sums over the intervals of a run, each weighted by its length. */
final class Totals {
    int optimal;
    /** Intervals whose cost leaves out that of held units. */
    int held;

    double cost;
    double unservedMwh;

    /** Of the whole system, by pollutant. */
    final Map<String, Double> tonnes = new TreeMap<>();

    void add(IntervalResult interval) {
        double hours = interval.minutes() / 60;
        optimal += interval.status() == IntervalResult.Status.OPTIMAL ? 1 : 0;
        held += interval.heldGenerators().isEmpty() ? 0 : 1;
        cost += interval.cost();
        unservedMwh += interval.unservedMw() * hours;
        // A pollutant with both a cap and a price may be listed twice.
        Set<String> counted = new HashSet<>();
        for (IntervalResult.EmissionResult emission : interval.emissions()) {
            if (emission.area() == null && counted.add(emission.pollutant())) {
                tonnes.merge(emission.pollutant(), emission.tonnesPerHour() * hours, Double::sum);
            }
        }
    }
}
