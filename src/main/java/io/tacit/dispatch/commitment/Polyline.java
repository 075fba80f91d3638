package io.tacit.dispatch.commitment;

import org.jspecify.annotations.Nullable;

/** A convex function of output, straight between its points and undefined beyond them. */
final class Polyline {
    /** Points closer than this are one, and ranges that miss each other by less still meet. */
    private static final double ROUNDING_MW = 1e-7;

    private final double[] x;
    private final double[] y;
    private final int size;
    private final int lowest;

    /** Keeps the arrays, of which the first {@code size} entries count. */
    Polyline(double[] x, double[] y, int size) {
        this.x = x;
        this.y = y;
        this.size = size;
        int best = 0;
        for (int k = 1; k < size; k++) {
            best = y[k] < y[best] ? k : best;
        }
        lowest = best;
    }

    static Polyline point(double x) {
        return new Polyline(new double[] {x}, new double[] {0}, 1);
    }

    double min() {
        return y[lowest];
    }

    double argMin() {
        return x[lowest];
    }

    /** This less {@code price · min(x, kink)}, for a price that is not negative. */
    Polyline rewarded(double price, double kink) {
        double[] xs = new double[size + 1];
        double[] ys = new double[size + 1];
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (k > 0 && x[k - 1] < kink - ROUNDING_MW && x[k] > kink + ROUNDING_MW) {
                xs[count] = kink;
                ys[count++] = on(k - 1, kink) - price * kink;
            }
            xs[count] = x[k];
            ys[count++] = y[k] - price * Math.min(x[k], kink);
        }
        return new Polyline(xs, ys, count);
    }

    /** At each output, the least of this over the outputs from which a ramp reaches it. */
    Polyline ramped(double rise, double fall) {
        double[] xs = new double[size + 1];
        double[] ys = new double[size + 1];
        for (int k = 0; k <= size; k++) {
            xs[k] = k <= lowest ? x[k] - fall : x[k - 1] + rise;
            ys[k] = y[k <= lowest ? k : k - 1];
        }
        return new Polyline(xs, ys, size + 1);
    }

    /** The sum where both are defined, up to {@code top}; null if that is nowhere. */
    @Nullable
    Polyline plus(Polyline other, double top) {
        double from = Math.max(x[0], other.x[0]);
        double to = Math.min(Math.min(x[size - 1], other.x[other.size - 1]), top);
        if (from > to + ROUNDING_MW) {
            return null;
        }
        double[] xs = new double[size + other.size];
        double[] ys = new double[xs.length];
        int count = 0;
        int i = 0;
        int j = 0;
        double at = from;
        while (true) {
            i = pieceAt(i, at);
            j = other.pieceAt(j, at);
            xs[count] = at;
            ys[count++] = on(i, at) + other.on(j, at);
            if (at >= to - ROUNDING_MW) {
                return new Polyline(xs, ys, count);
            }
            at = Math.min(Math.min(x[i + 1], other.x[j + 1]), to);
        }
    }

    /** The part up to {@code top}, which is not below its first point. */
    Polyline upTo(double top) {
        if (top >= x[size - 1]) {
            return this;
        }
        int k = pieceAt(0, top);
        double[] xs = x.clone();
        double[] ys = y.clone();
        if (top <= x[k] + ROUNDING_MW) {
            return new Polyline(xs, ys, k + 1);
        }
        xs[k + 1] = top;
        ys[k + 1] = on(k, top);
        return new Polyline(xs, ys, k + 2);
    }

    /** Whether this is defined, and at most {@code margin} above the other, wherever that is defined. */
    boolean covers(Polyline other, double margin) {
        if (min() > other.min() + margin
                || x[0] > other.x[0] + ROUNDING_MW
                || x[size - 1] < other.x[other.size - 1] - ROUNDING_MW) {
            return false;
        }
        // Being convex, this lies below each of the other's pieces if it does at their ends.
        int i = 0;
        for (int j = 0; j < other.size; j++) {
            i = pieceAt(i, other.x[j]);
            if (on(i, other.x[j]) > other.y[j] + margin) {
                return false;
            }
        }
        return true;
    }

    /** The last point from {@code from} on that is not beyond {@code at}. */
    private int pieceAt(int from, double at) {
        int k = from;
        while (k + 1 < size && x[k + 1] <= at + ROUNDING_MW) {
            k++;
        }
        return k;
    }

    private double on(int k, double at) {
        return at <= x[k] || k + 1 == size ? y[k] : y[k] + (y[k + 1] - y[k]) * (at - x[k]) / (x[k + 1] - x[k]);
    }
}
