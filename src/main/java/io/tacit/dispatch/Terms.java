package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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

    /** A unit that neither emits nor holds reserve. */
    @Internal
    public static Terms plain(Layout layout, double minMw, double maxMw) {
        return new Terms(
                minMw,
                maxMw,
                0,
                false,
                Collections.nCopies(layout.pollutants().size(), Curve.ZERO),
                List.of(),
                new Room(Collections.nCopies(layout.upMinutes().size(), 0.0), maxMw),
                new Room(Collections.nCopies(layout.downMinutes().size(), 0.0), minMw));
    }

    @Internal
    public boolean holdsReserve() {
        return up.totalMw() > 0 || down.totalMw() > 0;
    }

    @Internal
    public boolean movable() {
        return maxMw > minMw || holdsReserve();
    }

    @Internal
    public int firstTier() {
        return 1 + emissions.size();
    }

    @Internal
    public Terms withoutCharges() {
        return new Terms(minMw, maxMw, startMw, typical, emissions, List.of(), up, down);
    }

    /** Its limits, and between them every output at which one of its curves has a kink, in rising order. */
    @Internal
    public double[] breakpoints(Offer offer) {
        List<Double> kinks = new ArrayList<>(offer.cost().kinksMw());
        emissions.forEach(emission -> kinks.addAll(emission.kinksMw()));
        charges.forEach(charge -> kinks.addAll(charge.emission().kinksMw()));
        Collections.sort(kinks);
        double[] points = new double[kinks.size() + 2];
        int count = 0;
        points[count++] = minMw;
        for (double kink : kinks) {
            if (kink > points[count - 1] && kink < maxMw) {
                points[count++] = kink;
            }
        }
        points[count++] = maxMw;
        return Arrays.copyOf(points, count);
    }

    /** Half the second derivative of its cost and priced emissions. */
    @Internal
    public double bend(Offer offer) {
        double bend = offer.cost().bend();
        for (Charge charge : charges) {
            bend += charge.pricePerTonne() * charge.emission().bend();
        }
        return bend;
    }

    /** The derivative of its cost and priced emissions, just above {@code mw}. */
    @Internal
    public double slopeAbove(Offer offer, double mw) {
        double slope = offer.cost().slopeAbove(mw);
        for (Charge charge : charges) {
            slope += charge.pricePerTonne() * charge.emission().slopeAbove(mw);
        }
        return slope;
    }

    @Internal
    public double chargesAt(double mw) {
        double total = 0;
        for (Charge charge : charges) {
            total += charge.pricePerTonne() * charge.emission().at(mw);
        }
        return total;
    }
}
