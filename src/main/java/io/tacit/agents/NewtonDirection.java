package io.tacit.agents;

import java.util.stream.IntStream;

/**
 * The change of multipliers that would clear the residuals if the agents' summed sensitivity held, without leaving the
 * multipliers' ranges.
 */
final class NewtonDirection {
    /** Relative to the largest diagonal entry, so that rounding cannot make the matrix indefinite. */
    private static final double LEAST_DAMPING = 1e-13;

    private NewtonDirection() {}

    /**
     * Maximises the quadratic model over the rows that are free to move. A row that reaches the end of its range is held
     * there, and the rest go on.
     *
     * @param damping added to the diagonal, since fewer agents than rows may be sensitive
     */
    static double[] of(WorkingSet<?> rows, double[] residuals, double[][] sensitivities, double damping) {
        double[] multipliers = rows.multipliers();
        int[] free = IntStream.range(0, rows.size())
                .filter(j -> !blocked(rows.row(j), multipliers[j], residuals[j]))
                .toArray();
        double[][] matrix = summedSensitivity(rows, free, sensitivities);
        double shift = damping;
        for (int f = 0; f < free.length; f++) {
            shift = Math.max(shift, LEAST_DAMPING * matrix[f][f]);
        }
        double[] slope = new double[free.length];
        for (int f = 0; f < free.length; f++) {
            matrix[f][f] += shift;
            slope[f] = residuals[free[f]];
        }
        Cholesky factor = new Cholesky(matrix, shift);
        double[] direction = new double[rows.size()];
        while (true) {
            double[] step = factor.solve(slope);
            double share = 1;
            int first = -1;
            for (int f = 0; f < free.length; f++) {
                double room = endToward(rows.row(free[f]), step[f]) - multipliers[free[f]] - direction[free[f]];
                if (step[f] != 0 && room / step[f] < share) {
                    share = Math.max(room / step[f], 0);
                    first = f;
                }
            }
            for (int f = 0; f < free.length; f++) {
                direction[free[f]] += share * step[f];
                slope[f] *= 1 - share;
            }
            if (first < 0) {
                return direction;
            }
            direction[free[first]] = endToward(rows.row(free[first]), step[first]) - multipliers[free[first]];
            factor.strike(first);
        }
    }

    /** Whether the residual pushes the multiplier against the end of its range. */
    static boolean blocked(Fleet.ScaledRow row, double multiplier, double residual) {
        return residual > 0 ? multiplier >= row.ceiling() : multiplier <= row.floor();
    }

    private static double endToward(Fleet.ScaledRow row, double change) {
        return change > 0 ? row.ceiling() : row.floor();
    }

    /** The upper triangle of {@code Σ Aᵢ Sᵢ Aᵢᵀ} on the free rows. Only marginal agents have an {@code Sᵢ}. */
    private static double[][] summedSensitivity(WorkingSet<?> rows, int[] free, double[][] sensitivities) {
        double[][] matrix = new double[free.length][free.length];
        int quantityCount = (int) Math.round(Math.sqrt(sensitivities.length));
        for (int pair = 0; pair < sensitivities.length; pair++) {
            double[] sensitivity = sensitivities[pair];
            int[] marginal = IntStream.range(0, sensitivity.length)
                    .filter(i -> sensitivity[i] != 0)
                    .toArray();
            double[][] columns = new double[marginal.length][free.length];
            for (int f = 0; f < free.length; f++) {
                double[] weights = rows.row(free[f]).weights()[pair % quantityCount];
                for (int c = 0; c < marginal.length; c++) {
                    columns[c][f] = weights[marginal[c]];
                }
            }
            double[] factors = new double[marginal.length];
            for (int f = 0; f < free.length; f++) {
                double[] weights = rows.row(free[f]).weights()[pair / quantityCount];
                for (int c = 0; c < marginal.length; c++) {
                    factors[c] = weights[marginal[c]] * sensitivity[marginal[c]];
                }
                Cholesky.addRows(matrix[f], f, factors, columns, marginal.length);
            }
        }
        return matrix;
    }
}
