package io.tacit.dispatch.distributed;

import io.tacit.agents.Skyline;
import java.util.Arrays;

/**
 * Where a unit's variables may lie: each from 0 to its width, under sparse linear limits of the unit's own. It minimises
 * a separable quadratic over that set exactly, by Newton's method on the limits' multipliers.
 *
 * <p>At given multipliers each variable is its free minimiser, clipped. The limits that are priced or broken fall into
 * runs, joined by the variables that are not clipped. Each run takes a Newton step on a banded matrix, and an exact line
 * search, so the dual function rises until the limits are met. From the last call's multipliers one step mostly does it.
 */
final class OwnSet {
    /** Of the most that a limit's sum can move. */
    private static final double TOLERANCE = 1e-12;

    /** Of a limit's diagonal entry if no variable were clipped. It gives a step where all of them are. */
    private static final double DAMPING = 1e-11;

    final double[] widths;
    final SparseRows byLimit;
    final SparseRows byVariable;
    private final double[] lower;
    private final double[] upper;
    private final double[] tolerances;
    private final Skyline matrix;

    /** By variable: its minimiser before clipping, the inverse of its curvature, and its slope along the step. */
    private final double[] unclipped;

    private final double[] yields;
    private final double[] pushes;
    private final int[] touched;
    private final boolean[] isTouched;
    private final double[] breakpoints;
    private int touchedCount;

    /** By limit: how far its sum lies beyond the bound that holds it, whether one does, and its step. */
    private final double[] excess;

    private final boolean[] active;
    private final double[] step;
    private double[] multipliers;

    OwnSet(double[] widths, SparseRows byLimit, double[] lower, double[] upper) {
        this.widths = widths;
        this.byLimit = byLimit;
        this.lower = lower;
        this.upper = upper;
        byVariable = byLimit.transposed(widths.length);
        int limits = lower.length;
        tolerances = new double[limits];
        int[] first = new int[limits];
        for (int r = 0; r < limits; r++) {
            first[r] = r;
            tolerances[r] = TOLERANCE;
            for (int e = byLimit.start[r]; e < byLimit.start[r + 1]; e++) {
                int v = byLimit.index[e];
                first[r] = Math.min(first[r], byVariable.index[byVariable.start[v]]);
                tolerances[r] += TOLERANCE * Math.abs(byLimit.value[e]) * widths[v];
            }
        }
        matrix = new Skyline(first);
        unclipped = new double[widths.length];
        yields = new double[widths.length];
        pushes = new double[widths.length];
        touched = new int[widths.length];
        isTouched = new boolean[widths.length];
        breakpoints = new double[2 * widths.length + 1];
        excess = new double[limits];
        active = new boolean[limits];
        step = new double[limits];
        multipliers = step;
    }

    int limits() {
        return lower.length;
    }

    /**
     * Minimises {@code Σ (x − free)² / (2 yield)}.
     *
     * @param x holds {@code free}, and receives the minimiser
     * @param guess holds a guess at the limits' multipliers, positive at an upper bound, and receives them
     */
    void minimise(double[] x, double[] yield, double[] guess) {
        multipliers = guess;
        System.arraycopy(x, 0, unclipped, 0, x.length);
        System.arraycopy(yield, 0, yields, 0, x.length);
        for (int r = 0; r < guess.length; r++) {
            for (int e = byLimit.start[r]; guess[r] != 0 && e < byLimit.start[r + 1]; e++) {
                unclipped[byLimit.index[e]] -= byLimit.value[e] * guess[r] * yields[byLimit.index[e]];
            }
        }
        for (int sweep = 0; sweep < 100 + 20 * guess.length && measure(0, guess.length); sweep++) {
            for (int to = guess.length; to > 0; ) {
                int from = startOfRun(to);
                boolean unmet = active[to - 1] && measure(from, to);
                if (unmet) {
                    newtonStep(from, to);
                }
                // A step that has joined the run to the one before is taken again for both, or that one's step would
                // only undo it.
                int joined = unmet ? startOfRun(to) : from;
                while (joined < from && measure(joined, to)) {
                    from = joined;
                    newtonStep(from, to);
                    joined = startOfRun(to);
                }
                to = from;
            }
        }
        for (int v = 0; v < x.length; v++) {
            x[v] = clipped(v, unclipped[v]);
        }
    }

    /** Whether the limit held the last minimiser. */
    boolean holds(int limit) {
        return active[limit];
    }

    /** How much a variable of the last minimiser gives way to its slope, its limits aside; 0 where it is clipped. */
    double yieldOf(int v) {
        return unclipped[v] > 0 && unclipped[v] < widths[v] ? yields[v] : 0;
    }

    /** What the limits' bounds are worth at some multipliers. */
    double worthOfBounds(double[] prices) {
        double worth = 0;
        for (int r = 0; r < prices.length; r++) {
            worth += prices[r] == 0 ? 0 : prices[r] * (prices[r] > 0 ? upper[r] : lower[r]);
        }
        return worth;
    }

    private double clipped(int v, double value) {
        return value <= 0 ? 0 : value < widths[v] ? value : widths[v];
    }

    /** Returns whether some limit in the range is not yet met. */
    private boolean measure(int from, int to) {
        boolean unmet = false;
        for (int r = from; r < to; r++) {
            double sum = 0;
            for (int e = byLimit.start[r]; e < byLimit.start[r + 1]; e++) {
                sum += byLimit.value[e] * clipped(byLimit.index[e], unclipped[byLimit.index[e]]);
            }
            boolean atUpper = multipliers[r] > 0 || (multipliers[r] == 0 && sum > upper[r] + tolerances[r]);
            active[r] = atUpper || multipliers[r] < 0 || sum < lower[r] - tolerances[r] || lower[r] == upper[r];
            excess[r] = active[r] ? sum - (atUpper ? upper[r] : lower[r]) : 0;
            unmet |= Math.abs(excess[r]) > tolerances[r];
        }
        return unmet;
    }

    /** The first limit of the run that ends just before {@code to}. */
    private int startOfRun(int to) {
        int from = to - 1;
        for (int r = to - 1; r >= from; r--) {
            for (int e = byLimit.start[r]; active[r] && e < byLimit.start[r + 1]; e++) {
                int v = byLimit.index[e];
                for (int c = byVariable.start[v]; byVariable.index[c] < from && yieldOf(v) > 0; c++) {
                    from = active[byVariable.index[c]] ? byVariable.index[c] : from;
                }
            }
        }
        return from;
    }

    private void newtonStep(int from, int to) {
        boolean dropped = true;
        while (dropped) {
            solveForStep(from, to);
            dropped = false;
            // A limit that is only now broken, and that the step would price the wrong way, waits for the next sweep.
            for (int r = from; r < to; r++) {
                if (active[r] && multipliers[r] == 0 && lower[r] < upper[r] && step[r] * excess[r] < 0) {
                    active[r] = false;
                    dropped = true;
                }
            }
        }
        double rise = 0;
        double longest = 1;
        touchedCount = 0;
        for (int r = from; r < to; r++) {
            rise += step[r] * excess[r];
            longest = Math.min(longest, lengthToZero(r));
            for (int e = byLimit.start[r]; step[r] != 0 && e < byLimit.start[r + 1]; e++) {
                int v = byLimit.index[e];
                if (!isTouched[v]) {
                    isTouched[v] = true;
                    touched[touchedCount++] = v;
                    pushes[v] = 0;
                }
                pushes[v] += byLimit.value[e] * step[r];
            }
        }
        double length = rise > 0 ? lineSearch(rise, longest) : 0;
        for (int r = from; r < to; r++) {
            multipliers[r] = lengthToZero(r) <= length ? 0 : multipliers[r] + length * step[r];
        }
        for (int t = 0; t < touchedCount; t++) {
            int v = touched[t];
            unclipped[v] -= length * pushes[v] * yields[v];
            isTouched[v] = false;
        }
    }

    /** How much of the step takes an inequality's multiplier to 0. */
    private double lengthToZero(int r) {
        return lower[r] < upper[r] && step[r] * multipliers[r] < 0
                ? -multipliers[r] / step[r]
                : Double.POSITIVE_INFINITY;
    }

    private void solveForStep(int from, int to) {
        for (int r = from; r < to; r++) {
            matrix.clear(r);
            step[r] = active[r] ? excess[r] : 0;
            double damping = 0;
            for (int e = byLimit.start[r]; active[r] && e < byLimit.start[r + 1]; e++) {
                int v = byLimit.index[e];
                damping += DAMPING * byLimit.value[e] * byLimit.value[e] * yields[v];
                double weight = byLimit.value[e] * yieldOf(v);
                for (int c = byVariable.start[v]; weight != 0 && c < byVariable.start[v + 1]; c++) {
                    int other = byVariable.index[c];
                    if (other >= from && other <= r && active[other]) {
                        matrix.add(r, other, weight * byVariable.value[c]);
                    }
                }
            }
            matrix.add(r, r, damping > 0 ? damping : 1);
        }
        matrix.factorise(from, to);
        matrix.solve(step, from, to);
    }

    /** The first length at which the dual function stops rising. Its slope is straight between the variables' clippings. */
    private double lineSearch(double firstRise, double longest) {
        double flat = 1e-9 * firstRise;
        double highRise = riseAt(longest, firstRise);
        if (highRise > flat) {
            return longest;
        }
        int count = 0;
        for (int t = 0; t < touchedCount; t++) {
            int v = touched[t];
            for (int end = 0; end < 2; end++) {
                double length = (unclipped[v] - end * widths[v]) / (pushes[v] * yields[v]);
                if (length > 0 && length < longest) {
                    breakpoints[count++] = length;
                }
            }
        }
        Arrays.sort(breakpoints, 0, count);
        breakpoints[count] = longest;
        int low = -1;
        int high = count;
        double lowRise = firstRise;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            double rise = riseAt(breakpoints[middle], firstRise);
            if (rise > flat) {
                low = middle;
                lowRise = rise;
            } else {
                high = middle;
                highRise = rise;
            }
        }
        double start = low < 0 ? 0 : breakpoints[low];
        return start + (breakpoints[high] - start) * Math.min(lowRise / (lowRise - highRise), 1);
    }

    private double riseAt(double length, double firstRise) {
        double rise = firstRise;
        for (int t = 0; t < touchedCount; t++) {
            int v = touched[t];
            rise += pushes[v] * (clipped(v, unclipped[v] - length * pushes[v] * yields[v]) - clipped(v, unclipped[v]));
        }
        return rise;
    }
}
