package io.tacit.dispatch.central;

import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One variable's curves as straight chords for the central solver, drawn finer around its value from pass to pass. */
final class Chords {
    private static final int FIRST_PIECES = 4;
    private static final int PIECES_EACH_SIDE = 4;
    private static final double SHORTEST_MW = 1e-7;

    final UnitProgram.Variable variable;
    final boolean curved;

    /** The first quantity of its stage. */
    final int firstQuantity;

    private final Curve cost;
    private final double weight;
    private final double[] kinks;

    /** The ends of the chords, in rising order. */
    private double[] points;

    Chords(Unit unit, UnitProgram.Variable variable) {
        this.variable = variable;
        cost = unit.offer().costOf(variable);
        weight = unit.program().weights()[variable.stage()];
        firstQuantity = variable.stage() * unit.program().perStage();
        kinks = variable.breakpoints(cost);
        boolean bends = variable.bend(cost) > 0;
        for (UnitProgram.Term term : variable.terms()) {
            bends |= term.curve().bend() > 0;
        }
        curved = bends && range() > 0;
        points = curved ? withPoints(variable.lower(), range() / FIRST_PIECES, FIRST_PIECES) : kinks;
    }

    private double range() {
        return variable.upper() - variable.lower();
    }

    int count() {
        return points.length - 1;
    }

    /** However it is redrawn. */
    int mostChords() {
        return kinks.length - 1 + (curved ? 2 * PIECES_EACH_SIDE + 1 : 0);
    }

    double width(int chord) {
        return points[chord + 1] - points[chord];
    }

    double costSlope(int chord) {
        return weight * (variable.slopeAbove(cost, points[chord]) + variable.bend(cost) * width(chord));
    }

    double slope(UnitProgram.Term term, int chord) {
        return term.curve().slopeAbove(points[chord]) + term.curve().bend() * width(chord);
    }

    /**
     * How far the price would have to be off, per MWh, for {@code value} to be the best on the true curves.
     *
     * @param prices of the unit's quantities
     * @param ownPrice what the unit's own limits add to the variable's slope
     */
    double priceError(double value, double[] prices, double ownPrice) {
        if (!curved) {
            return 0;
        }
        double tooLow = value < variable.upper() - SHORTEST_MW ? -netSlope(value + SHORTEST_MW, prices, ownPrice) : 0;
        double tooHigh = value > variable.lower() + SHORTEST_MW ? netSlope(value - SHORTEST_MW, prices, ownPrice) : 0;
        return Math.max(Math.max(tooLow, tooHigh) - 2 * SHORTEST_MW * curvature(prices), 0);
    }

    /** Redraws the chords around {@code value}, so that the slopes of neighbouring ones differ by {@code priceStep}. */
    void refine(double value, double[] prices, double ownPrice, double priceStep) {
        if (curved) {
            double step = Math.max(Math.min(priceStep / curvature(prices), range() / FIRST_PIECES), 2 * SHORTEST_MW);
            boolean marginal = Math.abs(netSlope(value, prices, ownPrice)) < 2 * PIECES_EACH_SIDE * priceStep;
            points = withPoints(value, step, marginal ? PIECES_EACH_SIDE : 1);
        }
    }

    private double[] withPoints(double centre, double step, int eachSide) {
        DoubleStream fresh = IntStream.rangeClosed(-eachSide, eachSide)
                .mapToDouble(piece -> centre + piece * step)
                .filter(mw -> mw > variable.lower()
                        && mw < variable.upper()
                        && Arrays.stream(kinks).allMatch(kink -> Math.abs(kink - mw) > SHORTEST_MW));
        return DoubleStream.concat(Arrays.stream(kinks), fresh).sorted().toArray();
    }

    private double netSlope(double value, double[] prices, double ownPrice) {
        double slope = weight * variable.slopeAbove(cost, value) + ownPrice;
        for (UnitProgram.Term term : variable.terms()) {
            slope += prices[firstQuantity + term.quantity()] * term.curve().slopeAbove(value);
        }
        return slope;
    }

    private double curvature(double[] prices) {
        double bend = weight * variable.bend(cost);
        for (UnitProgram.Term term : variable.terms()) {
            bend += prices[firstQuantity + term.quantity()] * term.curve().bend();
        }
        return 2 * bend;
    }
}
