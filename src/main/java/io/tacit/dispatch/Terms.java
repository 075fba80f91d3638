package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.dispatch.model.Layout;
import io.tacit.grid.Curve;
import java.util.List;

/**
 * What the operator knows of a unit in one interval.
 *
 * @param minMw finite, and within ramp reach
 * @param maxMw likewise
 * @param typical whether its cost is a guide to the usual price, as that of lost load is not
 * @param emissions its curve for each pollutant of the {@link Layout}
 */
public record Terms(
        double minMw,
        double maxMw,
        double startMw,
        boolean typical,
        List<Curve> emissions,
        List<Charge> charges,
        Room up,
        Room down) {

    /** An emission that the request prices. */
    public record Charge(Curve emission, double pricePerTonne) {}

    /**
     * The reserve that a unit may hold in one direction.
     *
     * @param tiersMw the most in each tier of the {@link Layout}
     * @param endMw what output and reserve together may reach
     */
    public record Room(List<Double> tiersMw, double endMw) {
        @Internal
        public double totalMw() {
            double total = 0;
            for (double tier : tiersMw) {
                total += tier;
            }
            return total;
        }
    }
}
