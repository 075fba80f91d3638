package io.tacit.agents;

/**
 * {@code UᵀU} of a positive definite matrix, from which unknowns can be struck out at quadratic cost. That operation
 * is the reason for not using a library's.
 */
final class Cholesky implements Factor {
    /** Row {@code j} holds {@code U} from column {@code j} on. */
    private final double[][] upper;

    private final boolean[] struck;

    /**
     * Factorises the upper triangle of {@code matrix} in place.
     *
     * @param leastPivot known to bound the eigenvalues from below; it guards the pivots against rounding
     */
    Cholesky(double[][] matrix, double leastPivot) {
        upper = matrix;
        struck = new boolean[matrix.length];
        double[] column = new double[matrix.length];
        for (int j = 0; j < upper.length; j++) {
            double[] row = upper[j];
            for (int k = 0; k < j; k++) {
                column[k] = -upper[k][j];
            }
            addRows(row, j, column, upper, j);
            double pivot = Math.sqrt(Math.max(row[j], leastPivot));
            for (int i = j + 1; i < row.length; i++) {
                row[i] /= pivot;
            }
            row[j] = pivot;
        }
    }

    /** {@code into[from..] += Σ factors[k] · rows[k][from..]} over the first {@code count} rows, four at a time. */
    static void addRows(double[] into, int from, double[] factors, double[][] rows, int count) {
        int k = 0;
        for (; k < count - 3; k += 4) {
            addFour(
                    into,
                    from,
                    factors[k],
                    rows[k],
                    factors[k + 1],
                    rows[k + 1],
                    factors[k + 2],
                    rows[k + 2],
                    factors[k + 3],
                    rows[k + 3]);
        }
        for (; k < count; k++) {
            addOne(into, from, factors[k], rows[k]);
        }
    }

    private static void addFour(
            double[] into,
            int from,
            double fa,
            double[] a,
            double fb,
            double[] b,
            double fc,
            double[] c,
            double fd,
            double[] d) {
        if (fa == 0 && fb == 0 && fc == 0 && fd == 0) {
            return;
        }
        for (int i = from; i < into.length; i++) {
            into[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
        }
    }

    private static void addOne(double[] into, int from, double factor, double[] row) {
        if (factor == 0) {
            return;
        }
        for (int i = from; i < into.length; i++) {
            into[i] += factor * row[i];
        }
    }

    @Override
    public double[] solve(double[] right) {
        double[] solution = right.clone();
        for (int j = 0; j < upper.length; j++) {
            solution[j] = struck[j] ? 0 : solution[j] / upper[j][j];
            addOne(solution, j + 1, -solution[j], upper[j]);
        }

        for (int j = upper.length - 1; j >= 0; j--) {

            solution[j] = struck[j]
                    ? 0
                    : (solution[j] - Vectors.dot(upper[j], j + 1, solution, j + 1, upper.length - j - 1)) / upper[j][j];
        }
        return solution;
    }

    /** Rotates its row of {@code U} into the rows below. */
    @Override
    public void strike(int unknown) {
        struck[unknown] = true;
        double[] spare = upper[unknown];
        for (int j = unknown + 1; j < upper.length; j++) {
            if (!struck[j]) {
                rotate(upper[j], spare, j);
            }
        }
    }

    private static void rotate(double[] row, double[] spare, int from) {
        double length = Math.sqrt(row[from] * row[from] + spare[from] * spare[from]);
        double cos = row[from] / length;
        double sin = spare[from] / length;
        for (int i = from; i < row.length; i++) {
            double kept = row[i];
            row[i] = cos * kept + sin * spare[i];
            spare[i] = cos * spare[i] - sin * kept;
        }
    }
}
