package io.tacit.dispatch.distributed;

import io.tacit.agents.PriceTaker;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.grid.Curve;
import java.util.Arrays;

/**
 * A unit as an agent sees itself. Its output is split where any of its curves has a kink, so that cost and emissions
 * are smooth in each variable; being convex, the segments fill in order.
 */
public final class UnitProblem implements PriceTaker {
    /** Per MW of range; it makes a linear cost strictly convex when only the sums' prices are wanted. */
    private static final double FAINT_STIFFNESS = 1e-11;

    private final Terms terms;
    private final CapacitySet set;
    private final int variables;
    private final int quantities;
    private final double range;
    /** Each quantity, and last the cost, is {@code base + Σ slope · x + bend · x²}; a bend applies to the segments. */
    private final double[] bases;

    private final double[][] slopes;
    private final double[] bends;

    /** Most units have one segment and report only their output. Their rounds read these, and none of the arrays. */
    private final boolean scalar;

    private final double minMw;
    private final double firstSlope;
    private final double costCurvature;

    private final double[] pricedSlopes;
    private final double[] pricedCurvatures;
    private final double[] scratch;

    public UnitProblem(Terms terms, Offer offer) {
        this.terms = terms;
        double[] points = terms.breakpoints(offer);
        double[] widths = new double[points.length - 1];
        Arrays.setAll(widths, segment -> points[segment + 1] - points[segment]);
        set = new CapacitySet(widths, terms);
        variables = set.widths.length;
        quantities = terms.firstTier() + variables - set.segments;
        range = Math.max(
                terms.maxMw() - terms.minMw(),
                Math.max(terms.up().totalMw(), terms.down().totalMw()));
        bases = new double[quantities + 1];
        slopes = new double[quantities + 1][variables];
        bends = new double[quantities + 1];
        pricedSlopes = new double[variables];
        pricedCurvatures = new double[variables];
        scratch = new double[variables];

        addCurve(Layout.OUTPUT, new Curve.Quadratic(0, 1, 0), 1, points);
        for (int pollutant = 0; pollutant < terms.emissions().size(); pollutant++) {
            addCurve(1 + pollutant, terms.emissions().get(pollutant), 1, points);
        }
        addCurve(quantities, offer.cost(), 1, points);
        terms.charges().forEach(charge -> addCurve(quantities, charge.emission(), charge.pricePerTonne(), points));
        for (int v = set.segments; v < variables; v++) {
            slopes[terms.firstTier() + v - set.segments][v] = 1;
            slopes[quantities][v] = offer.reservePricePerMwh();
        }
        scalar = variables == 1 && quantities == 1;
        minMw = terms.minMw();
        firstSlope = slopes[quantities][0];
        costCurvature = 2 * bends[quantities];
    }

    private void addCurve(int into, Curve curve, double factor, double[] points) {
        bases[into] += factor * curve.at(points[0]);
        bends[into] += factor * curve.bend();
        for (int segment = 0; segment < set.segments; segment++) {
            slopes[into][segment] += factor * curve.slopeAbove(points[segment]);
        }
    }

    @Override
    public int variables() {
        return variables;
    }

    @Override
    public double cost(double[] x) {
        return value(quantities, x);
    }

    @Override
    public void quantities(double[] x, double[] into) {
        if (scalar) {
            into[Layout.OUTPUT] = minMw + x[0];
            return;
        }
        for (int k = 0; k < quantities; k++) {
            into[k] = value(k, x);
        }
    }

    @Override
    public void gradient(double[] x, double[] prices, double[] into) {
        if (scalar) {
            into[0] = firstSlope + costCurvature * x[0] + prices[Layout.OUTPUT];
            return;
        }
        for (int v = 0; v < variables; v++) {
            double slope = slope(quantities, v, x);
            for (int k = 0; k < quantities; k++) {
                slope += prices[k] * slope(k, v, x);
            }
            into[v] = slope;
        }
    }

    @Override
    public void project(double[] x) {
        if (scalar) {
            x[0] = Math.min(Math.max(x[0], 0), range);
        } else {
            set.project(x);
        }
    }

    @Override
    public double[] start() {
        double[] x = new double[variables];
        double rest = terms.startMw() - terms.minMw();
        for (int segment = 0; segment < set.segments; segment++) {
            x[segment] = Math.min(rest, set.widths[segment]);
            rest -= x[segment];
        }
        return x;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public double typicalCost() {
        if (!terms.typical()) {
            return Double.NaN;
        }
        double[] x = start();
        int marginal = 0;
        while (marginal < set.segments - 1 && x[marginal] == set.widths[marginal]) {
            marginal++;
        }
        return slope(quantities, marginal, x);
    }

    @Override
    public void slopes(double[] x, int quantity, double[] into) {
        for (int v = 0; v < variables; v++) {
            into[v] = set.widths[v] > 0 ? slope(quantity, v, x) : 0;
        }
    }

    @Override
    public double curvature(double[] prices) {
        return curvature(1, prices);
    }

    /** Any prices for the capacity set's two sums give a lower bound, in closed form; the best give the least value. */
    @Override
    public double least(double costWeight, double[] prices) {
        double curvature = curvature(costWeight, prices);
        price(costWeight, prices, curvature, FAINT_STIFFNESS / (1 + range));
        set.minimise(pricedCurvatures, pricedSlopes, scratch);
        double least = costWeight * bases[quantities] - set.roomValue();
        for (int k = 0; k < quantities; k++) {
            least += prices[k] * bases[k];
        }
        for (int v = 0; v < variables; v++) {
            double slope = set.pricedSlope(v, pricedSlopes[v]);
            double bend = v < set.segments ? curvature : 0;
            double best = slope >= 0 ? 0 : Math.min(-slope / bend, set.widths[v]);
            least += (slope + bend / 2 * best) * best;
        }
        return least;
    }

    @Override
    public void respond(double[] prices, double[] centre, double stiffness, double[] x, double[] sensitivity) {
        price(1, prices, curvature(1, prices), stiffness);
        for (int v = 0; v < variables; v++) {
            pricedSlopes[v] -= stiffness * centre[v];
        }
        set.minimise(pricedCurvatures, pricedSlopes, x);
        for (int v = 0; v < variables; v++) {
            scratch[v] = x[v] > 0 && x[v] < set.widths[v] ? 1 / pricedCurvatures[v] : 0;
        }
        if (set.headroomPrice > 0 || set.footroomPrice > 0) {
            tiedSensitivity(x, sensitivity);
            return;
        }
        for (int pair = 0; pair < sensitivity.length; pair++) {
            sensitivity[pair] = yieldBetween(pair / quantities, pair % quantities, x);
        }
    }

    /** Treats each sum that binds as one more quantity, and eliminates it, since it cannot move. */
    private void tiedSensitivity(double[] x, double[] sensitivity) {
        int size = quantities + 2;
        double[][] yields = new double[size][size];
        for (int pair = 0; pair < size * size; pair++) {
            yields[pair / size][pair % size] = yieldBetween(pair / size, pair % size, x);
        }
        for (int sum = quantities; sum < size; sum++) {
            double[] pivot = yields[sum].clone();
            boolean binds = (sum == quantities ? set.headroomPrice : set.footroomPrice) > 0;
            if (binds && pivot[sum] > 1e-9 * yieldBetween(sum, sum, x)) {
                for (int pair = 0; pair < size * size; pair++) {
                    yields[pair / size][pair % size] -= pivot[pair / size] * pivot[pair % size] / pivot[sum];
                }
            }
        }
        Arrays.setAll(sensitivity, pair -> yields[pair / quantities][pair % quantities]);
    }

    /** Over the variables that are between their bounds, whose yields are in {@link #scratch}. */
    private double yieldBetween(int k, int l, double[] x) {
        double sum = 0;
        for (int v = 0; v < variables; v++) {
            if (scratch[v] > 0) {
                sum += slopeOrSum(k, v, x) * scratch[v] * slopeOrSum(l, v, x);
            }
        }
        return sum;
    }

    private double slopeOrSum(int k, int v, double[] x) {
        return k < quantities ? slope(k, v, x) : k == quantities ? set.inHeadroom(v) : set.inFootroom(v);
    }

    private void price(double costWeight, double[] prices, double curvature, double stiffness) {
        for (int v = 0; v < variables; v++) {
            pricedSlopes[v] = costWeight * slopes[quantities][v];
            for (int k = 0; k < quantities; k++) {
                pricedSlopes[v] += prices[k] * slopes[k][v];
            }
            pricedCurvatures[v] = stiffness + (v < set.segments ? curvature : 0);
        }
    }

    private double curvature(double costWeight, double[] prices) {
        double bend = costWeight * bends[quantities];
        for (int k = 0; k < quantities; k++) {
            bend += prices[k] * bends[k];
        }
        return Math.max(2 * bend, 0);
    }

    private double value(int k, double[] x) {
        double value = bases[k];
        for (int v = 0; v < variables; v++) {
            value += (slopes[k][v] + (v < set.segments ? bends[k] * x[v] : 0)) * x[v];
        }
        return value;
    }

    private double slope(int k, int v, double[] x) {
        return slopes[k][v] + (v < set.segments ? 2 * bends[k] * x[v] : 0);
    }
}
