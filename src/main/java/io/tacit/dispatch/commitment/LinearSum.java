package io.tacit.dispatch.commitment;

import java.util.Arrays;

/** A constant plus multiples of columns. A state that is already decided is one of two constants in place of a column. */
final class LinearSum {
    static final int ZERO = -1;
    static final int ONE = -2;

    private int[] columns = new int[4];
    private double[] factors = new double[4];
    private int size;
    private double constant;

    LinearSum add(int column, double factor) {
        if (column == ONE) {
            constant += factor;
        } else if (column != ZERO && factor != 0) {
            if (size == columns.length) {
                columns = Arrays.copyOf(columns, 2 * size);
                factors = Arrays.copyOf(factors, 2 * size);
            }
            columns[size] = column;
            factors[size++] = factor;
        }
        return this;
    }

    LinearSum add(LinearSum other, double factor) {
        for (int k = 0; k < other.size; k++) {
            add(other.columns[k], factor * other.factors[k]);
        }
        return add(ONE, factor * other.constant);
    }

    boolean isConstant() {
        return size == 0;
    }

    double constant() {
        return constant;
    }

    int[] columns() {
        return Arrays.copyOf(columns, size);
    }

    double[] factors() {
        return Arrays.copyOf(factors, size);
    }

    /** The same sum with each column once. */
    LinearSum merged() {
        long[] order = new long[size];
        Arrays.setAll(order, k -> ((long) columns[k] << Integer.SIZE) | k);
        Arrays.sort(order);
        LinearSum merged = new LinearSum().add(ONE, constant);
        for (long entry : order) {
            int k = (int) entry;
            if (merged.size > 0 && merged.columns[merged.size - 1] == columns[k]) {
                merged.factors[merged.size - 1] += factors[k];
            } else {
                merged.add(columns[k], factors[k]);
            }
        }
        return merged;
    }

    double at(double[] values) {
        double sum = constant;
        for (int k = 0; k < size; k++) {
            sum += factors[k] * values[columns[k]];
        }
        return sum;
    }

    static double valueOf(int column, double[] values) {
        return column == ONE ? 1 : column == ZERO ? 0 : values[column];
    }
}
