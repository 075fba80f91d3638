package io.tacit.agents;

import io.tacit.Internal;
import java.util.Arrays;

/**
 * A positive semidefinite matrix whose rows are 0 up to a first column, and in its place its factor {@code L Lᵀ}, which
 * has the same shape. The work is linear in the size of a band, with or without a few full rows at its end.
 */
@Internal
public final class Skyline {
    /** A pivot that has cancelled to this share of its diagonal entry is rounding. */
    private static final double LEAST_PIVOT_SHARE = 1e-13;

    private final int[] first;

    /** Row {@code i} holds the columns from {@code first[i]} to {@code i}. */
    private final double[][] lower;

    public Skyline(int[] first) {
        this.first = first;
        lower = new double[first.length][];
        Arrays.setAll(lower, i -> new double[i - first[i] + 1]);
    }

    public void clear(int row) {
        Arrays.fill(lower[row], 0);
    }

    /** For a column up to the row. */
    public void add(int row, int column, double value) {
        lower[row][column - first[row]] += value;
    }

    /** Factorises a range of unknowns that no entry joins to any other. */
    public void factorise(int from, int to) {
        for (int i = from; i < to; i++) {
            double[] row = lower[i];
            int start = Math.max(first[i], from);
            for (int j = start; j < i; j++) {
                int shared = Math.max(start, first[j]);
                double rest = row[j - first[i]]
                        - Vectors.dot(row, shared - first[i], lower[j], shared - first[j], j - shared);
                row[j - first[i]] = rest / pivot(j);
            }
            double diagonal = pivot(i);
            double rest = diagonal - Vectors.dot(row, start - first[i], row, start - first[i], i - start);
            row[row.length - 1] = Math.sqrt(Math.max(rest, LEAST_PIVOT_SHARE * diagonal));
        }
    }

    /** Replaces that range of the right-hand side by the solution. */
    public void solve(double[] vector, int from, int to) {
        for (int i = from; i < to; i++) {
            int start = Math.max(first[i], from);
            vector[i] = (vector[i] - Vectors.dot(lower[i], start - first[i], vector, start, i - start)) / pivot(i);
        }
        for (int i = to - 1; i >= from; i--) {
            double value = vector[i] / pivot(i);
            vector[i] = value;
            for (int j = Math.max(first[i], from); j < i; j++) {
                vector[j] -= lower[i][j - first[i]] * value;
            }
        }
    }

    /** Holds an unknown at 0 from now on, by rotating its column of {@code L} into the later ones. */
    void strike(int unknown) {
        double[] cos = new double[first.length];
        double[] sin = new double[first.length];
        clear(unknown);
        add(unknown, unknown, Double.POSITIVE_INFINITY);
        for (int i = unknown + 1; i < first.length; i++) {
            double[] row = lower[i];
            double spare = 0;
            if (first[i] <= unknown) {
                spare = row[unknown - first[i]];
                row[unknown - first[i]] = 0;
            }
            for (int j = Math.max(first[i], unknown + 1); j < i; j++) {
                double kept = row[j - first[i]];
                row[j - first[i]] = cos[j] * kept + sin[j] * spare;
                spare = cos[j] * spare - sin[j] * kept;
            }
            double length = Math.sqrt(pivot(i) * pivot(i) + spare * spare);
            cos[i] = spare == 0 ? 1 : pivot(i) / length;
            sin[i] = spare / length;
            row[row.length - 1] = length;
        }
    }

    private double pivot(int i) {
        return lower[i][lower[i].length - 1];
    }
}
