package io.tacit.dispatch.commitment;

import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A unit's cost and limited emissions in one period, as straight pieces between shared outputs. A quadratic is replaced
 * by its tangents at some knots, which lie below it, so a bound on the pieces is a bound on the curve.
 */
final class CostPieces {
    private static final int MOST_FIRST_TANGENTS = 12;
    /** The share of the gap that the first tangents aim to leave unseen. */
    private static final double ERROR_SHARE = 0.1;

    private static final double LEAST_SPACING_MW = 1e-5;

    /** Rising, from the floor to the capacity. */
    final double[] mw;
    /** Per hour, at each of those outputs. */
    final double[] cost;
    /** By the unit's emission limit, likewise. */
    final double[][] tonnes;

    private final RunningCost curve;
    private final List<Curve> emissions;
    private final double[] kinks;
    private final double[] knots;

    private CostPieces(RunningCost curve, List<Curve> emissions, double[] kinks, double[] knots) {
        this.curve = curve;
        this.emissions = emissions;
        this.kinks = kinks;
        this.knots = knots;
        // The tangents at two knots meet half way between them, whatever the quadratic.
        double[] points = new double[2 * knots.length];
        double[] halfWidths = new double[points.length];
        int count = 0;
        for (int k = 0; k < knots.length; k++) {
            if (k > 0 && curved()) {
                halfWidths[count] = (knots[k] - knots[k - 1]) / 2;
                points[count++] = (knots[k] + knots[k - 1]) / 2;
            }
            if (Arrays.binarySearch(kinks, knots[k]) >= 0) {
                points[count++] = knots[k];
            }
        }
        mw = Arrays.copyOf(points, count);
        cost = below(curve, halfWidths);
        tonnes = emissions.stream()
                .map(emission -> below(RunningCost.of(emission), halfWidths))
                .toArray(double[][]::new);
    }

    static CostPieces of(RunningCost curve, List<Curve> emissions, double floorMw, double capacityMw, double gap) {
        DoubleStream inner = Stream.concat(
                        curve.kinksMw(), emissions.stream().flatMap(emission -> emission.kinksMw().stream()))
                .mapToDouble(Double::doubleValue)
                .filter(kink -> kink > floorMw + LEAST_SPACING_MW && kink < capacityMw - LEAST_SPACING_MW);
        double[] kinks = DoubleStream.concat(inner, DoubleStream.of(floorMw, capacityMw))
                .map(kink -> kink + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double range = capacityMw - floorMw;
        double allowed = ERROR_SHARE * gap * Math.max(Math.abs(curve.at(capacityMw)), Math.abs(curve.at(floorMw)));
        double needed = emissions.stream().anyMatch(emission -> emission.bend() > 0)
                ? MOST_FIRST_TANGENTS
                : Math.ceil(range / 2 * Math.sqrt(curve.bend() / Math.max(allowed, Double.MIN_NORMAL)));
        int spans = (int) Math.min(needed, MOST_FIRST_TANGENTS);
        double[] knots = kinks;
        for (int k = 1; k < spans; k++) {
            knots = with(knots, floorMw + range * k / spans);
        }
        return new CostPieces(curve, emissions, kinks, knots);
    }

    /** The same array if it has a knot about there. */
    private static double[] with(double[] knots, double knot) {
        boolean known = knot < knots[0]
                || knot > knots[knots.length - 1]
                || Arrays.stream(knots).anyMatch(other -> Math.abs(other - knot) < LEAST_SPACING_MW);
        return known
                ? knots
                : DoubleStream.concat(Arrays.stream(knots), DoubleStream.of(knot))
                        .sorted()
                        .toArray();
    }

    private boolean curved() {
        return curve.bend() > 0 || emissions.stream().anyMatch(emission -> emission.bend() > 0);
    }

    private double[] below(RunningCost function, double[] halfWidths) {
        double[] values = new double[mw.length];
        Arrays.setAll(values, k -> function.at(mw[k]) - function.bend() * halfWidths[k] * halfWidths[k]);
        return values;
    }

    /** With a tangent at this output, or null if that changes nothing. */
    @Nullable
    CostPieces touching(double outputMw) {
        double[] more = curved() ? with(knots, outputMw) : knots;
        return more.length == knots.length ? null : new CostPieces(curve, emissions, kinks, more);
    }

    /** Of {@link #cost} or one of {@link #tonnes}, on the piece from point {@code k}. */
    double slope(double[] values, int k) {
        return (values[k + 1] - values[k]) / (mw[k + 1] - mw[k]);
    }

    double at(double[] values, double outputMw) {
        if (mw.length == 1) {
            return values[0];
        }
        int k = 0;
        while (k < mw.length - 2 && mw[k + 1] <= outputMw) {
            k++;
        }
        return values[k] + slope(values, k) * (outputMw - mw[k]);
    }
}
