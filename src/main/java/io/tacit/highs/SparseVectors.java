package io.tacit.highs;

import com.sun.jna.Pointer;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/** Rows or columns with their bounds, packed as the C API takes them. The arrays are longer than what they hold. */
final class SparseVectors {
    int count;
    double[] costs = new double[16];
    double[] lower = new double[16];
    double[] upper = new double[16];
    int[] starts = new int[17];
    int[] indices = new int[16];
    double[] values = new double[16];

    int entries() {
        return starts[count];
    }

    /** Checks all that native code would trust. {@code size} is the number of vectors of the other kind. */
    void add(double cost, double low, double high, int[] at, double[] coefficients, int size) {
        requireFinite(cost);
        requireBounds(low, high);
        if (at.length != coefficients.length) {
            throw new IllegalArgumentException(at.length + " indices for " + coefficients.length + " coefficients");
        }
        if (count == costs.length) {
            costs = Arrays.copyOf(costs, 2 * count);
            lower = Arrays.copyOf(lower, 2 * count);
            upper = Arrays.copyOf(upper, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        int end = entries();
        if (end + at.length > indices.length) {
            indices = Arrays.copyOf(indices, 2 * (end + at.length));
            values = Arrays.copyOf(values, indices.length);
        }
        for (int k = 0; k < at.length; k++) {
            if (coefficients[k] != 0) {
                indices[end] = Objects.checkIndex(at[k], size);
                values[end++] = requireFinite(coefficients[k]);
            }
        }
        costs[count] = cost;
        lower[count] = low;
        upper[count] = high;
        starts[++count] = end;
    }

    void write(DataOutputStream out) throws IOException {
        MipWire.write(out, costs, count);
        MipWire.write(out, lower, count);
        MipWire.write(out, upper, count);
        MipWire.write(out, starts, count + 1);
        MipWire.write(out, indices, entries());
        MipWire.write(out, values, entries());
    }

    static SparseVectors read(DataInputStream in) throws IOException {
        SparseVectors vectors = new SparseVectors();
        vectors.costs = MipWire.doubles(in);
        vectors.lower = MipWire.doubles(in);
        vectors.upper = MipWire.doubles(in);
        vectors.starts = MipWire.ints(in);
        vectors.indices = MipWire.ints(in);
        vectors.values = MipWire.doubles(in);
        vectors.count = vectors.costs.length;
        return vectors;
    }

    void passAsColumns(Pointer highs) {
        CApi.check(
                CApi.Highs_addCols(highs, count, costs, lower, upper, entries(), starts, indices, values),
                "a column: it names a row twice, or has a coefficient above 1e15");
    }

    void passAsRows(Pointer highs) {
        CApi.check(
                CApi.Highs_addRows(highs, count, lower, upper, entries(), starts, indices, values),
                "a row: it names a column twice, or has a coefficient above 1e15");
    }

    static double requireFinite(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("A cost or coefficient is " + value);
        }
        return value;
    }

    static void requireBounds(double low, double high) {
        if (!(low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException("Bounds of " + low + " and " + high);
        }
    }
}
