package io.tacit.dispatch.distributed;

import io.tacit.dispatch.Terms;
import java.util.Arrays;

/**
 * Where a unit's variables may lie. They are the segments of its output above the minimum, then its tiers of upward
 * reserve, then those of downward reserve, each from 0 to its width. Two sums tie them: output and upward reserve fit
 * in the headroom, and downward reserve in the output and the footroom.
 */
public final class CapacitySet {
    private static final int MOST_STEPS = 200;
    private static final double ROUNDING = 1e-13;

    final double[] widths;
    final int segments;
    final int firstDown;
    private final double headroom;
    private final double footroom;
    private final boolean tied;

    /** What a MW more of headroom and of footroom would have been worth in the last minimisation. */
    double headroomPrice;

    double footroomPrice;

    private double[] curvatures;
    private double[] slopes;
    private double[] point;
    /** Of output, upward and downward reserve: the sums at {@link #point}, and how they yield to a price. */
    private final double[] sums = new double[3];

    private final double[] yields = new double[3];
    private final double[] ones;
    private final double[] scratch;

    public CapacitySet(double[] segmentWidths, Terms terms) {
        segments = segmentWidths.length;
        firstDown = segments + terms.up().tiersMw().size();
        widths = Arrays.copyOf(segmentWidths, firstDown + terms.down().tiersMw().size());
        for (int v = segments; v < widths.length; v++) {
            widths[v] = v < firstDown
                    ? terms.up().tiersMw().get(v - segments)
                    : terms.down().tiersMw().get(v - firstDown);
        }
        headroom = terms.up().endMw() - terms.minMw();
        footroom = terms.minMw() - terms.down().endMw();
        tied = terms.holdsReserve();
        ones = new double[widths.length];
        Arrays.fill(ones, 1);
        scratch = new double[widths.length];
        curvatures = ones;
        slopes = scratch;
        point = scratch;
    }

    public void project(double[] x) {
        if (tied) {
            for (int v = 0; v < x.length; v++) {
                scratch[v] = -x[v];
            }
            minimise(ones, scratch, x);
        } else {
            for (int v = 0; v < x.length; v++) {
                x[v] = x[v] < 0 ? 0 : x[v] > widths[v] ? widths[v] : x[v];
            }
        }
    }

    /** Minimises {@code Σ slope · x + curvature/2 · x²} exactly, for positive curvatures, by pricing the two sums. */
    void minimise(double[] curvature, double[] slope, double[] x) {
        curvatures = curvature;
        slopes = slope;
        point = x;
        headroomPrice = 0;
        footroomPrice = 0;
        if (tied) {
            clear(true);
        } else {
            place();
        }
    }

    /** The slope of a variable once the two sums are priced. */
    double pricedSlope(int v, double slope) {
        return slope + headroomPrice * inHeadroom(v) + footroomPrice * inFootroom(v);
    }

    double inHeadroom(int v) {
        return v < firstDown ? 1 : 0;
    }

    double inFootroom(int v) {
        return v < segments ? -1 : v < firstDown ? 0 : 1;
    }

    /** What the two sums' bounds are worth at their prices. */
    double roomValue() {
        return headroomPrice * headroom + footroomPrice * footroom;
    }

    /**
     * Finds the least price at which one sum fits; for the footroom, the headroom is cleared anew at each trial. The
     * excess falls in straight pieces, so Newton's method ends on the root once bisection has found its piece.
     */
    private void clear(boolean foot) {
        double low = 0;
        double high = 1 + (foot ? 0 : footroomPrice);
        for (int v = 0; v < widths.length; v++) {
            high += 2 * (Math.abs(slopes[v]) + curvatures[v] * widths[v]);
        }
        double price = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double excess = excessAt(foot, price);
            if (Math.abs(excess) <= ROUNDING * (1 + headroom + footroom) || (price == 0 && excess < 0)) {
                return;
            }
            low = excess > 0 ? price : low;
            high = excess > 0 ? high : price;
            double newton = price + excess / yieldOf(foot);
            double next = newton > low && newton < high ? newton : (low + high) / 2;
            if (next == low || next == high || newton == price) {
                return;
            }
            price = next;
        }
    }

    private double excessAt(boolean foot, double price) {
        if (foot) {
            footroomPrice = price;
            clear(false);
            return sums[2] - sums[0] - footroom;
        }
        headroomPrice = price;
        place();
        return sums[0] + sums[1] - headroom;
    }

    private double yieldOf(boolean foot) {
        if (!foot) {
            return yields[0] + yields[1];
        }
        boolean shared = headroomPrice > 0 && yields[0] > 0;
        return yields[2] + (shared ? yields[0] * yields[1] / (yields[0] + yields[1]) : yields[0]);
    }

    private void place() {
        Arrays.fill(sums, 0);
        Arrays.fill(yields, 0);
        for (int v = 0; v < widths.length; v++) {
            double free = -pricedSlope(v, slopes[v]) / curvatures[v];
            int kind = v < segments ? 0 : v < firstDown ? 1 : 2;
            point[v] = Math.min(Math.max(free, 0), widths[v]);
            sums[kind] += point[v];
            yields[kind] += free > 0 && free < widths[v] ? 1 / curvatures[v] : 0;
        }
    }
}
