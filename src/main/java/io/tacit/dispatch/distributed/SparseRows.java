package io.tacit.dispatch.distributed;

import java.util.Arrays;

/** A sparse matrix by rows: the entries of row {@code r} are those from {@code start[r]} to {@code start[r + 1]}. */
final class SparseRows {
    final int[] start;
    final int[] index;
    final double[] value;

    /** Takes the entries row by row. */
    static final class Builder {
        private final int[] start;
        private int[] index = new int[4];
        private double[] value = new double[4];
        private int rows;
        private int size;

        Builder(int rows) {
            start = new int[rows + 1];
        }

        void add(int column, double entry) {
            if (size == index.length) {
                index = Arrays.copyOf(index, 2 * size);
                value = Arrays.copyOf(value, 2 * size);
            }
            index[size] = column;
            value[size++] = entry;
        }

        void endRow() {
            start[++rows] = size;
        }

        SparseRows build() {
            return new SparseRows(start, index, value);
        }
    }

    private SparseRows(int[] start, int[] index, double[] value) {
        this.start = start;
        this.index = index;
        this.value = value;
    }

    /** Each of its rows is in rising order. */
    SparseRows transposed(int columns) {
        int size = start[start.length - 1];
        SparseRows turned = new SparseRows(new int[columns + 1], new int[size], new double[size]);
        for (int e = 0; e < size; e++) {
            turned.start[index[e] + 1]++;
        }
        for (int column = 0; column < columns; column++) {
            turned.start[column + 1] += turned.start[column];
        }
        int[] next = turned.start.clone();
        for (int row = 0; row < start.length - 1; row++) {
            for (int e = start[row]; e < start[row + 1]; e++) {
                turned.index[next[index[e]]] = row;
                turned.value[next[index[e]]++] = value[e];
            }
        }
        return turned;
    }

    double dot(int row, double[] vector) {
        double sum = 0;
        for (int e = start[row]; e < start[row + 1]; e++) {
            sum += value[e] * vector[index[e]];
        }
        return sum;
    }
}
