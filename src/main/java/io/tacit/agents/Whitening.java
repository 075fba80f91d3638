package io.tacit.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Mixes one stage's rows: {@code rows = R · mixed}, with {@code R} lower triangular. The leading rows, which are treated
 * as equalities, are made orthogonal over the agents that are awake. Each other row only loses its part along those,
 * so its multiplier keeps its sign and {@code Θ} stays a box.
 *
 * <p>An agent counts by the step that it would take in the mixed rows, which is found by iterating.
 */
final class Whitening {
    private static final int ITERATIONS = 3;

    /** Of the mean diagonal. With much less, rows that few agents can tell apart are blown up, and the rounds diverge. */
    private static final double DAMPING = 0.05;

    private static final double LARGEST_ENTRY = 4.5;
    private static final double LEAST_SCALE = 0.4;

    /** Of the mean: an agent that the rows hardly weigh would otherwise count for too much. */
    private static final double LEAST_SQUARE = 0.1;

    private final int[] block;
    private final int equalities;
    private final int[] awake;

    /** {@code R}: each row's parts along the mixed equalities before it, and its own scale. */
    private final double[][] parts;

    private final double[] scales;

    Whitening(WorkingSet<?> rows, int[] block, int equalities, int[] awake, double[] shares) {
        this.block = block;
        this.equalities = equalities;
        this.awake = awake;
        parts = new double[block.length][];
        scales = new double[block.length];
        double[][] slopes = rows.slopes(block, awake);
        int columns = slopes[0].length;
        double[] weights = new double[columns];
        Arrays.setAll(weights, c -> shares[c % awake.length]);
        double[][] mixed = slopes;
        for (int iteration = 0; iteration < (equalities > 1 ? ITERATIONS : 1); iteration++) {
            if (equalities > 1) {
                double[] squares = squaresByAgent(mixed, equalities);
                double floor = LEAST_SQUARE * Arrays.stream(squares).average().orElse(0) + Double.MIN_NORMAL;
                Arrays.setAll(weights, c -> shares[c % awake.length] / (squares[c % awake.length] + floor));
            }
            mixed = orthogonalise(
                    slopes, weights, iteration == ITERATIONS - 1 || equalities <= 1 ? block.length : equalities);
        }
        normalise(mixed);
    }

    int size() {
        return block.length;
    }

    /** Gram and Schmidt's process on the first {@code count} rows; it gives the damped matrix's Cholesky factor. */
    private double[][] orthogonalise(double[][] slopes, double[] weights, int count) {
        double[][] weighted = new double[equalities][weights.length];
        double trace = 0;
        for (int e = 0; e < equalities; e++) {
            for (int c = 0; c < weights.length; c++) {
                weighted[e][c] = weights[c] * slopes[e][c];
            }
            trace += Vectors.dot(weighted[e], slopes[e]);
        }
        double damping = (equalities > 1 ? DAMPING * trace / equalities : 0) + (trace > 0 ? 0 : 1);
        double[][] mixed = new double[count][];
        for (int j = 0; j < count; j++) {
            double[] own = new double[Math.min(j, equalities)];
            mixed[j] = slopes[j].clone();
            for (int e = 0; e < own.length; e++) {
                own[e] = (Vectors.dot(weighted[e], slopes[j]) - Vectors.dot(own, 0, parts[e], 0, e)) / scales[e];
                Vectors.add(mixed[j], -own[e], mixed[e]);
            }
            parts[j] = own;
            scales[j] = 1;
            if (j < equalities) {
                scales[j] = Math.sqrt(
                        Math.max(Vectors.dot(weighted[j], slopes[j]) + damping - Vectors.dot(own, own), damping));
                mixed[j] = Vectors.scaled(1 / scales[j], mixed[j]);
            }
        }
        return mixed;
    }

    /** To a root mean square of 1: the equalities together, and each other row by itself. */
    private void normalise(double[][] mixed) {
        double common = Math.sqrt(
                Arrays.stream(squaresByAgent(mixed, equalities)).average().orElse(0) / equalities);
        for (int j = 0; j < block.length; j++) {
            double factor = common > 0 ? common : 1;
            for (int e = 0; e < parts[j].length; e++) {
                parts[j][e] *= factor;
            }
            if (j >= equalities) {
                double total = 0;
                double largest = 0;
                for (double square : squaresByAgent(new double[][] {mixed[j]}, 1)) {
                    total += square;
                    largest = Math.max(largest, square);
                }
                factor = Math.max(
                        Math.max(Math.sqrt(total / awake.length), Math.sqrt(largest) / LARGEST_ENTRY), LEAST_SCALE);
            }
            scales[j] *= factor;
        }
    }

    private double[] squaresByAgent(double[][] mixed, int count) {
        double[] squares = new double[awake.length];
        for (int j = 0; j < count; j++) {
            for (int from = 0; from < mixed[j].length; from += squares.length) {
                for (int i = 0; i < squares.length; i++) {
                    squares[i] += mixed[j][from + i] * mixed[j][from + i];
                }
            }
        }
        return squares;
    }

    /** Sleepers get weights of 0. */
    List<Fleet.ScaledRow> mixedRows(WorkingSet<?> rows) {
        List<Fleet.ScaledRow> mixed = new ArrayList<>();
        double[][][] compact = new double[block.length][][];
        for (int j = 0; j < block.length; j++) {
            Fleet.ScaledRow row = rows.row(block[j]);
            double[][] weights = new double[row.weights().length][row.weights()[0].length];
            compact[j] = new double[weights.length][awake.length];
            for (int k = 0; k < weights.length; k++) {
                double[] own = compact[j][k];
                for (int i = 0; i < awake.length; i++) {
                    own[i] = row.weights()[k][awake[i]];
                }
                for (int e = 0; e < parts[j].length; e++) {
                    Vectors.add(own, -parts[j][e], compact[e][k]);
                }
                for (int i = 0; i < awake.length; i++) {
                    own[i] /= scales[j];
                    weights[k][awake[i]] = own[i];
                }
            }
            mixed.add(new Fleet.ScaledRow(
                    rows.nextSerial(),
                    weights,
                    j < equalities ? Double.NEGATIVE_INFINITY : row.floor() * scales[j],
                    j < equalities ? Double.POSITIVE_INFINITY : row.ceiling() * scales[j],
                    row.firstQuantity()));
        }
        return mixed;
    }

    /** {@code v ← R⁻¹ v}. */
    void toMixedRows(double[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = (values[j] - Vectors.dot(parts[j], values)) / scales[j];
        }
    }

    /** {@code λ ← Rᵀ λ}. */
    void toMixedMultipliers(double[] lambda) {
        for (int j = 0; j < lambda.length; j++) {
            for (int e = 0; e < parts[j].length; e++) {
                lambda[e] += parts[j][e] * lambda[j];
            }
            lambda[j] *= scales[j];
        }
    }

    /** {@code λ ← R⁻ᵀ λ}. */
    void fromMixedMultipliers(double[] lambda) {
        for (int j = lambda.length - 1; j >= 0; j--) {
            lambda[j] /= scales[j];
            for (int e = 0; e < parts[j].length; e++) {
                lambda[e] -= parts[j][e] * lambda[j];
            }
        }
    }
}
