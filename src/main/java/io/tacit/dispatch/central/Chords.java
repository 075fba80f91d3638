package io.tacit.dispatch.central;

import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Unit;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A unit's curves as straight chords for the central solver, drawn finer around its output from pass to pass. */
final class Chords {
    private static final int FIRST_PIECES = 4;
    private static final int PIECES_EACH_SIDE = 4;
    private static final double SHORTEST_MW = 1e-7;

    final Terms terms;
    final Offer offer;
    private final double[] kinks;
    private final boolean curved;

    /** The ends of the chords, in rising order. */
    double[] points;

    Chords(Unit unit) {
        terms = unit.terms();
        offer = unit.offer();
        kinks = terms.breakpoints(offer);
        curved = terms.bend(offer) > 0 || terms.emissions().stream().anyMatch(emission -> emission.bend() > 0);
        points = curved
                ? withPoints(terms.minMw(), (terms.maxMw() - terms.minMw()) / FIRST_PIECES, FIRST_PIECES)
                : kinks;
    }

    int count() {
        return points.length - 1;
    }

    double width(int chord) {
        return points[chord + 1] - points[chord];
    }

    double costSlope(int chord) {
        return terms.slopeAbove(offer, points[chord]) + terms.bend(offer) * width(chord);
    }

    /** Of the output or an emission. */
    double slope(int quantity, int chord) {
        if (quantity == Layout.OUTPUT) {
            return 1;
        }
        Curve emission = terms.emissions().get(quantity - 1);
        return emission.slopeAbove(points[chord]) + emission.bend() * width(chord);
    }

    double atMinimum(int quantity) {
        return quantity == Layout.OUTPUT
                ? terms.minMw()
                : terms.emissions().get(quantity - 1).at(terms.minMw());
    }

    /** How far the price would have to be off, per MWh, for {@code mw} to be the best output on the true curves. */
    double priceError(double mw, double[] prices) {
        if (!curved) {
            return 0;
        }
        double tooLow = mw < terms.maxMw() - SHORTEST_MW ? -netSlope(mw + SHORTEST_MW, prices) : 0;
        double tooHigh = mw > terms.minMw() + SHORTEST_MW ? netSlope(mw - SHORTEST_MW, prices) : 0;
        return Math.max(Math.max(tooLow, tooHigh) - 2 * SHORTEST_MW * curvature(prices), 0);
    }

    /** Redraws the chords around {@code mw}, so that the slopes of neighbouring ones differ by {@code priceStep}. */
    void refine(double mw, double[] prices, double priceStep) {
        if (curved) {
            double step = Math.max(
                    Math.min(priceStep / curvature(prices), (terms.maxMw() - terms.minMw()) / FIRST_PIECES),
                    2 * SHORTEST_MW);
            boolean marginal = Math.abs(netSlope(mw, prices)) < 2 * PIECES_EACH_SIDE * priceStep;
            points = withPoints(mw, step, marginal ? PIECES_EACH_SIDE : 1);
        }
    }

    private double[] withPoints(double centre, double step, int eachSide) {
        DoubleStream fresh = IntStream.rangeClosed(-eachSide, eachSide)
                .mapToDouble(piece -> centre + piece * step)
                .filter(mw -> mw > terms.minMw()
                        && mw < terms.maxMw()
                        && Arrays.stream(kinks).allMatch(kink -> Math.abs(kink - mw) > SHORTEST_MW));
        return DoubleStream.concat(Arrays.stream(kinks), fresh).sorted().toArray();
    }

    private double netSlope(double mw, double[] prices) {
        double slope = terms.slopeAbove(offer, mw) + prices[Layout.OUTPUT];
        for (int pollutant = 0; pollutant < terms.emissions().size(); pollutant++) {
            slope += prices[1 + pollutant] * terms.emissions().get(pollutant).slopeAbove(mw);
        }
        return slope;
    }

    private double curvature(double[] prices) {
        double bend = terms.bend(offer);
        for (int pollutant = 0; pollutant < terms.emissions().size(); pollutant++) {
            bend += prices[1 + pollutant] * terms.emissions().get(pollutant).bend();
        }
        return 2 * bend;
    }
}
