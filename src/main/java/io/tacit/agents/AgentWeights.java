package io.tacit.agents;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One agent's {@code A}: how its quantities enter an epoch's rows. */
final class AgentWeights {
    /** Which rows weigh each quantity. They are in order of stage, and those that weigh every stage come last. */
    static final class Pattern {
        private final List<Fleet.ScaledRow> rows;
        private final int[] from;
        private final int[] count;
        private final int firstWide;

        Pattern(List<Fleet.ScaledRow> rows, int quantityCount, int stages) {
            this.rows = rows;
            from = new int[quantityCount];
            count = new int[quantityCount];
            int narrow = rows.size();
            while (stages > 1 && narrow > 0 && rows.get(narrow - 1).weights().length == quantityCount) {
                narrow--;
            }
            firstWide = narrow;
            for (int j = narrow - 1; j >= 0; j--) {
                Fleet.ScaledRow row = rows.get(j);
                for (int k = row.firstQuantity(); k < row.firstQuantity() + row.weights().length; k++) {
                    from[k] = j;
                    count[k]++;
                }
            }
        }

        AgentWeights of(int agent) {
            double[][] values = new double[from.length][];
            for (int k = 0; k < values.length; k++) {
                values[k] = new double[count[k] + rows.size() - firstWide];
                for (int c = 0; c < values[k].length; c++) {
                    Fleet.ScaledRow row = rows.get(c < count[k] ? from[k] + c : firstWide + c - count[k]);
                    values[k][c] = row.weights()[k - row.firstQuantity()][agent];
                }
            }
            return new AgentWeights(values, from, count, firstWide);
        }
    }

    /** By quantity: its weights in the rows of its stage, and then in the wide ones. */
    private final double[][] values;

    private final int[] from;
    private final int[] count;
    private final int firstWide;

    private AgentWeights(double[][] values, int[] from, int[] count, int firstWide) {
        this.values = values;
        this.from = from;
        this.count = count;
        this.firstWide = firstWide;
    }

    /** The paper's own form, in which each quantity is a row. */
    static AgentWeights identity(int rows) {
        double[][] ones = new double[rows][];
        Arrays.setAll(ones, row -> new double[] {1});
        return new AgentWeights(
                ones,
                IntStream.range(0, rows).toArray(),
                IntStream.range(0, rows).map(row -> 1).toArray(),
                rows);
    }

    int quantities() {
        return values.length;
    }

    /** Writes {@code Aᵀ λ}. */
    void prices(double[] lambda, double[] into) {
        for (int k = 0; k < values.length; k++) {
            double price = Vectors.dot(values[k], 0, lambda, from[k], count[k]);
            for (int c = count[k]; c < values[k].length; c++) {
                price += values[k][c] * lambda[firstWide + c - count[k]];
            }
            into[k] = price;
        }
    }

    /** {@code into += factor · A q}. */
    void addTimes(double factor, double[] q, double[] into) {
        for (int k = 0; k < values.length; k++) {
            double amount = factor * q[k];
            double[] weights = values[k];
            for (int c = 0, row = from[k], end = count[k]; c < end; c++, row++) {
                into[row] += amount * weights[c];
            }
            for (int c = count[k]; c < weights.length; c++) {
                into[firstWide + c - count[k]] += amount * weights[c];
            }
        }
    }

    /** A bound on {@code ‖∇ψ‖²}: the largest of any stage's own rows, plus that of the wide rows. */
    double squaredSlope(double[] gram) {
        int perStage = gram.length / values.length;
        double largest = 0;
        double wide = 0;
        for (int first = 0; first < values.length; first += perStage) {
            double own = 0;
            for (int pair = 0; pair < perStage * perStage; pair++) {
                double[] left = values[first + pair / perStage];
                double[] right = values[first + pair % perStage];
                double product = gram[first * perStage + pair];
                own += product * Vectors.dot(left, 0, right, 0, count[first]);
                wide += product * Vectors.dot(left, count[first], right, count[first], left.length - count[first]);
            }
            largest = Math.max(largest, own);
        }
        return largest + Math.max(wide, 0);
    }
}
