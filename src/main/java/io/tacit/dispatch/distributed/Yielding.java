package io.tacit.dispatch.distributed;

import io.tacit.agents.Sensitivity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how a unit's response gives way to its prices. Segments between their bounds yield, except that the own limits
 * that hold tie them together in runs. Each such limit is treated as one more quantity, which cannot move: in a short run it
 * is eliminated, and in a long one left to the coordinator, so that nothing is dense across many stages.
 */
final class Yielding {
    private static final int MOST_STAGES_ELIMINATED = 16;

    /** What is left of a diagonal entry below this share is rounding: the run cannot move that way. */
    private static final double LOCKED = 1e-9;

    /** Keeps the matrix definite where limits that are passed on depend on each other. */
    private static final double DAMPING = 1e-12;

    private final Segments segments;
    private final @Nullable OwnSet set;
    private final double[] x;
    private final IntToDoubleFunction yields;
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final IntStream.Builder linkStages = IntStream.builder();
    private int links;

    /** The run being gathered: its segments, its limits, and its quantities. */
    private final List<Integer> members = new ArrayList<>();

    private final List<Integer> limits = new ArrayList<>();
    private final List<Integer> quantities = new ArrayList<>();

    /** By limit and by quantity: its place in the run that it belongs to. */
    private final int[] placeOfLimit;

    private final int[] placeOfQuantity;
    private final BitSet seenLimits = new BitSet();
    private final BitSet seenSegments = new BitSet();

    Yielding(Segments segments, @Nullable OwnSet set, double[] x, IntToDoubleFunction yields) {
        this.segments = segments;
        this.set = set;
        this.x = x;
        this.yields = yields;
        placeOfLimit = new int[set == null ? 0 : set.limits()];
        placeOfQuantity = new int[segments.bases.length];
    }

    Sensitivity sensitivity() {
        for (int s = 0; s < x.length; s++) {
            if (!seenSegments.get(s) && yields.applyAsDouble(s) > 0) {
                gather(s);
                int stages = (int) limits.stream()
                        .mapToInt(r -> segments.program.limits().get(r).stage())
                        .distinct()
                        .count();
                if (stages > MOST_STAGES_ELIMINATED) {
                    passOn();
                } else {
                    eliminate();
                }
            }
        }
        return seenSegments.isEmpty()
                ? Sensitivity.NONE
                : new Sensitivity(
                        rows.build().toArray(),
                        columns.build().toArray(),
                        values.build().toArray(),
                        linkStages.build().toArray());
    }

    private void gather(int first) {
        members.clear();
        limits.clear();
        quantities.clear();
        members.add(first);
        seenSegments.set(first);
        for (int next = 0; next < members.size(); next++) {
            int s = members.get(next);
            for (int e = segments.slopes.start[s]; e < segments.slopes.start[s + 1]; e++) {
                int k = segments.slopes.index[e];
                if (placeOfQuantity[k] >= quantities.size() || quantities.get(placeOfQuantity[k]) != k) {
                    placeOfQuantity[k] = quantities.size();
                    quantities.add(k);
                }
            }
            if (set != null) {
                followLimits(set, s);
            }
        }
    }

    private void followLimits(OwnSet own, int s) {
        for (int c = own.byVariable.start[s]; c < own.byVariable.start[s + 1]; c++) {
            int r = own.byVariable.index[c];
            if (own.holds(r) && !seenLimits.get(r)) {
                seenLimits.set(r);
                placeOfLimit[r] = limits.size();
                limits.add(r);
                for (int e = own.byLimit.start[r]; e < own.byLimit.start[r + 1]; e++) {
                    int other = own.byLimit.index[e];
                    if (!seenSegments.get(other) && yields.applyAsDouble(other) > 0) {
                        seenSegments.set(other);
                        members.add(other);
                    }
                }
            }
        }
    }

    /** Takes one entry of a symmetric matrix over the run's quantities and then its limits. */
    private interface Entries {
        void add(int row, int column, double value);
    }

    /** The lower triangle of {@code Σ yield · g gᵀ}, where {@code g} is a segment's slopes in the quantities and limits. */
    private void sum(Entries into) {
        for (int s : members) {
            int ofQuantities = segments.slopes.start[s + 1] - segments.slopes.start[s];
            int size = ofQuantities + (set == null ? 0 : set.byVariable.start[s + 1] - set.byVariable.start[s]);
            int[] places = new int[size];
            double[] slopes = new double[size];
            for (int i = 0; i < size; i++) {
                if (i < ofQuantities) {
                    int e = segments.slopes.start[s] + i;
                    places[i] = placeOfQuantity[segments.slopes.index[e]];
                    slopes[i] = segments.slope(e, x[s]);
                } else if (set != null) {
                    int c = set.byVariable.start[s] + i - ofQuantities;
                    places[i] = quantities.size() + placeOfLimit[set.byVariable.index[c]];
                    slopes[i] = set.holds(set.byVariable.index[c]) ? set.byVariable.value[c] : 0;
                }
                for (int j = 0; j <= i; j++) {
                    if (slopes[i] != 0 && slopes[j] != 0) {
                        into.add(
                                Math.max(places[i], places[j]),
                                Math.min(places[i], places[j]),
                                yields.applyAsDouble(s) * slopes[i] * slopes[j]);
                    }
                }
            }
        }
    }

    private void eliminate() {
        int size = quantities.size() + limits.size();
        double[][] matrix = new double[size][size];
        sum((row, column, value) -> matrix[row][column] += value);
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, i -> matrix[i][i]);
        for (int pivot = size - 1; pivot >= quantities.size(); pivot--) {
            double[] row = matrix[pivot];
            for (int i = 0; i < pivot && row[pivot] > LOCKED * diagonal[pivot]; i++) {
                for (int j = 0; j <= i && row[i] != 0; j++) {
                    matrix[i][j] -= row[i] * row[j] / row[pivot];
                }
            }
        }
        for (int i = 0; i < quantities.size(); i++) {
            for (int j = 0; j <= i; j++) {
                if (matrix[i][i] > LOCKED * diagonal[i] && matrix[j][j] > LOCKED * diagonal[j] && matrix[i][j] != 0) {
                    add(quantities.get(i), quantities.get(j), matrix[i][j]);
                }
            }
        }
    }

    private void passOn() {
        int firstLink = segments.bases.length + links - quantities.size();
        IntUnaryOperator index = place -> place < quantities.size() ? quantities.get(place) : firstLink + place;
        sum((row, column, value) -> add(
                index.applyAsInt(row),
                index.applyAsInt(column),
                row == column && row >= quantities.size() ? value * (1 + DAMPING) : value));
        limits.forEach(r -> linkStages.add(segments.program.limits().get(r).stage()));
        links += limits.size();
    }

    private void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }
}
