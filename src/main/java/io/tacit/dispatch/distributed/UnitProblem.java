package io.tacit.dispatch.distributed;

import io.tacit.agents.Sensitivity;
import io.tacit.agents.StagedProblem;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.UnitProgram;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A unit as its agent sees itself: its program and its offer, in {@link Segments} that lie in its {@link OwnSet}. */
public final class UnitProblem implements StagedProblem {
    /** Of its steepest slope, per range. It makes a linear cost strictly convex when only multipliers are wanted. */
    private static final double FAINT_STIFFNESS = 1e-10;

    private final Segments segments;
    private final SparseRows slopes;
    private final double[] widths;
    private final double range;

    /** Null for a unit whose only limits are its variables' bounds. */
    private final @Nullable OwnSet set;

    /** Most units have one segment and report only their output. Their rounds read these, and none of the arrays. */
    private final boolean scalar;

    private final double minMw;
    private final double firstSlope;
    private final double costCurvature;

    private final double[] pricedSlopes;
    private final double[] pricedCurvatures;
    private final double[] yields;
    private final double[] ones;
    private final double[] scratch;

    /** The own limits' multipliers in the last projection and at the last prices, from which the next ones start. */
    private final double[] ofProjection;

    private final double[] ofPrices;

    public UnitProblem(UnitProgram program, Offer offer) {
        segments = new Segments(program, offer);
        slopes = segments.slopes;
        widths = segments.widths;
        set = program.limits().isEmpty() ? null : segments.ownSet();
        double widest = 0;
        for (UnitProgram.Variable variable : program.variables()) {
            widest = Math.max(widest, variable.terms().isEmpty() ? 0 : variable.upper() - variable.lower());
        }
        range = widest > 0 ? widest : Arrays.stream(widths).max().orElse(0);
        scalar = segments.count == 1
                && segments.bases.length == 1
                && set == null
                && slopes.value[0] == 1
                && segments.bends[0] == 0;
        minMw = segments.bases[0];
        firstSlope = segments.costSlopes[0];
        costCurvature = 2 * segments.costBends[0];
        pricedSlopes = new double[segments.count];
        pricedCurvatures = new double[segments.count];
        yields = new double[segments.count];
        scratch = new double[segments.count];
        ones = new double[set == null ? 0 : segments.count];
        Arrays.fill(ones, 1);
        ofProjection = new double[program.limits().size()];
        ofPrices = new double[ofProjection.length];
    }

    @Override
    public int variables() {
        return segments.count;
    }

    @Override
    public double cost(double[] x) {
        double cost = segments.costBase;
        for (int s = 0; s < x.length; s++) {
            cost += (segments.costSlopes[s] + segments.costBends[s] * x[s]) * x[s];
        }
        return cost;
    }

    @Override
    public void quantities(double[] x, double[] into) {
        if (scalar) {
            into[0] = minMw + x[0];
            return;
        }
        System.arraycopy(segments.bases, 0, into, 0, segments.bases.length);
        for (int s = 0; s < x.length; s++) {
            for (int e = slopes.start[s]; e < slopes.start[s + 1]; e++) {
                into[slopes.index[e]] += (slopes.value[e] + segments.bends[e] * x[s]) * x[s];
            }
        }
    }

    @Override
    public void gradient(double[] x, double[] prices, double[] into) {
        if (scalar) {
            into[0] = firstSlope + costCurvature * x[0] + prices[0];
            return;
        }
        for (int s = 0; s < x.length; s++) {
            double slope = segments.costSlopes[s] + 2 * segments.costBends[s] * x[s];
            for (int e = slopes.start[s]; e < slopes.start[s + 1]; e++) {
                slope += prices[slopes.index[e]] * segments.slope(e, x[s]);
            }
            into[s] = slope;
        }
    }

    @Override
    public void project(double[] x) {
        if (scalar) {
            x[0] = x[0] <= 0 ? 0 : x[0] < range ? x[0] : range;
        } else {
            minimise(x, ones, ofProjection);
        }
    }

    /** As {@link OwnSet#minimise}. */
    private void minimise(double[] x, double[] yield, double[] multipliers) {
        if (set != null) {
            set.minimise(x, yield, multipliers);
            return;
        }
        for (int s = 0; s < x.length; s++) {
            x[s] = x[s] <= 0 ? 0 : x[s] < widths[s] ? x[s] : widths[s];
        }
    }

    @Override
    public double[] start() {
        double[] x = segments.start();
        project(x);
        return x;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public double typicalCost() {
        if (!segments.program.typical()) {
            return Double.NaN;
        }
        double[] x = segments.start();
        int marginal = segments.marginal(x);
        return segments.costSlopes[marginal] + 2 * segments.costBends[marginal] * x[marginal];
    }

    @Override
    public void slopes(double[] x, int quantity, double[] into) {
        Arrays.fill(into, 0);
        for (int s = 0; s < x.length; s++) {
            for (int e = slopes.start[s]; widths[s] > 0 && e < slopes.start[s + 1]; e++) {
                into[s] += slopes.index[e] == quantity ? segments.slope(e, x[s]) : 0;
            }
        }
    }

    @Override
    public void gram(double[] x, double[] into) {
        addProducts(x, s -> widths[s] > 0 ? 1 : 0, into);
    }

    /** {@code into += Σ weight · ∇q ∇qᵀ} over the segments, by stage and then pair of quantities. */
    private void addProducts(double[] x, IntToDoubleFunction weights, double[] into) {
        int perStage = segments.program.perStage();
        for (int s = 0; s < x.length; s++) {
            double weight = weights.applyAsDouble(s);
            for (int e = slopes.start[s]; weight != 0 && e < slopes.start[s + 1]; e++) {
                for (int other = slopes.start[s]; other < slopes.start[s + 1]; other++) {
                    into[slopes.index[e] * perStage + slopes.index[other] % perStage] +=
                            weight * segments.slope(e, x[s]) * segments.slope(other, x[s]);
                }
            }
        }
    }

    @Override
    public double curvature(double[] prices) {
        price(1, prices);
        double steepest = 0;
        for (double curvature : pricedCurvatures) {
            steepest = Math.max(steepest, curvature);
        }
        return steepest;
    }

    /** Any multipliers for its own limits give a lower bound, in closed form; the best give the least value. */
    @Override
    public double least(double costWeight, double[] prices) {
        price(costWeight, prices);
        double[] multipliers = costWeight == 1 ? ofPrices : new double[ofPrices.length];
        double least = costWeight * segments.costBase;
        if (set != null) {
            findMultipliers(multipliers);
            least -= set.worthOfBounds(multipliers);
        }
        for (int k = 0; k < prices.length; k++) {
            least += prices[k] * segments.bases[k];
        }
        for (int s = 0; s < widths.length; s++) {
            double slope = pricedSlopes[s] + (set == null ? 0 : set.byVariable.dot(s, multipliers));
            double best = slope >= 0 ? 0 : Math.min(-slope / pricedCurvatures[s], widths[s]);
            least += (slope + pricedCurvatures[s] / 2 * best) * best;
        }
        return least;
    }

    /** Those of its own limits when it does its best at these prices: positive at an upper bound. */
    public double[] ownMultipliers(double[] prices) {
        price(1, prices);
        double[] multipliers = new double[ofPrices.length];
        if (set != null) {
            findMultipliers(multipliers);
        }
        return multipliers;
    }

    /** Through ever fainter stiffness, since Newton's method is slow to find the corner of a linear cost from afar. */
    private void findMultipliers(double[] multipliers) {
        double steepest = Double.MIN_NORMAL / FAINT_STIFFNESS;
        for (double slope : pricedSlopes) {
            steepest = Math.max(steepest, Math.abs(slope));
        }
        for (double share : new double[] {1e-2, 1e-5, FAINT_STIFFNESS}) {
            for (int s = 0; s < widths.length; s++) {
                scratch[s] = widths[s] / 2;
            }
            hold(scratch, share * Math.max(steepest, 1e-9) / (1 + range), scratch, multipliers);
        }
    }

    @Override
    public void respond(double[] prices, double[] centre, double stiffness, double[] x, double[] sensitivity) {
        if (scalar) {
            double yield = 1 / (costCurvature + stiffness);
            double free = centre[0] - (firstSlope + costCurvature * centre[0] + prices[0]) * yield;
            x[0] = free <= 0 ? 0 : free < range ? free : range;
            sensitivity[0] = free > 0 && free < range ? yield : 0;
            return;
        }
        price(1, prices);
        hold(centre, stiffness, x, ofPrices);
        if (segments.program.stages() > 1) {
            return;
        }
        Arrays.fill(sensitivity, 0);
        if (set == null || IntStream.range(0, set.limits()).noneMatch(set::holds)) {
            addProducts(x, s -> yieldOf(s, x), sensitivity);
            return;
        }
        Sensitivity entries = sensitivity(x);
        for (int e = 0; e < entries.values().length; e++) {
            sensitivity[entries.rows()[e] * prices.length + entries.columns()[e]] += entries.values()[e];
            sensitivity[entries.columns()[e] * prices.length + entries.rows()[e]] +=
                    entries.rows()[e] == entries.columns()[e] ? 0 : entries.values()[e];
        }
    }

    /** Minimises the priced cost while held to a centre, which may be the array {@code x} itself. */
    private void hold(double[] centre, double stiffness, double[] x, double[] multipliers) {
        for (int s = 0; s < x.length; s++) {
            yields[s] = 1 / (pricedCurvatures[s] + stiffness);
            x[s] = centre[s] - (pricedSlopes[s] + pricedCurvatures[s] * centre[s]) * yields[s];
        }
        minimise(x, yields, multipliers);
    }

    private double yieldOf(int s, double[] x) {
        return set != null ? set.yieldOf(s) : x[s] > 0 && x[s] < widths[s] ? yields[s] : 0;
    }

    @Override
    public Sensitivity sensitivity(double[] x) {
        return new Yielding(segments, set, x, s -> yieldOf(s, x)).sensitivity();
    }

    /** The values of its variables, unless its quantities show them all. */
    @Override
    public double[] plan(double[] x) {
        return segments.program.shownBy().isPresent() ? new double[0] : segments.values(x);
    }

    private void price(double costWeight, double[] prices) {
        for (int s = 0; s < widths.length; s++) {
            double slope = costWeight * segments.costSlopes[s];
            double bend = costWeight * segments.costBends[s];
            for (int e = slopes.start[s]; e < slopes.start[s + 1]; e++) {
                slope += prices[slopes.index[e]] * slopes.value[e];
                bend += prices[slopes.index[e]] * segments.bends[e];
            }
            pricedSlopes[s] = slope;
            pricedCurvatures[s] = bend > 0 ? 2 * bend : 0;
        }
    }
}
