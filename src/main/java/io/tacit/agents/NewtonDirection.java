package io.tacit.agents;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The change of multipliers that would clear the residuals if the agents' summed sensitivity held, without leaving the
 * multipliers' ranges.
 */
final class NewtonDirection {
    /** Relative to the largest diagonal entry, so that rounding cannot make the matrix indefinite. */
    private static final double LEAST_DAMPING = 1e-13;
    /** Rows that may leave an end of their range in one step; the work grows with the cube of the rows that move. */
    private static final int MOST_ENTERING = 200;
    /** Agents whose weights fit in the processor's cache together. */
    private static final int BLOCK = 64;

    private final WorkingSet<?> rows;
    private final double[] multipliers;
    /** The rows that may move. */
    private final int[] free;

    private final double[] direction;

    private NewtonDirection(WorkingSet<?> rows, double[] residuals) {
        this.rows = rows;
        multipliers = rows.multipliers();
        direction = new double[rows.size()];
        IntPredicate inside = j -> multipliers[j] > rows.row(j).floor()
                && multipliers[j] < rows.row(j).ceiling();
        IntStream entering = IntStream.range(0, rows.size())
                .filter(j -> !inside.test(j) && !blocked(rows.row(j), multipliers[j], residuals[j]))
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(residuals[j])))
                .limit((long) MOST_ENTERING * rows.stages())
                .mapToInt(Integer::intValue);
        free = IntStream.concat(IntStream.range(0, rows.size()).filter(inside), entering)
                .toArray();
    }

    /**
     * @param damping added to the diagonal, since fewer agents than rows may be sensitive
     * @param stop cuts the direction short
     */
    static double[] of(
            WorkingSet<?> rows, double[] residuals, LineSearch.Trial at, double damping, BooleanSupplier stop) {
        NewtonDirection newton = new NewtonDirection(rows, residuals);
        Factor factor = rows.stages() == 1
                ? newton.denseSystem(at.sensitivities(), damping)
                : new StagedSystem(rows, newton.free, at.staged(), damping);
        return newton.climb(
                factor,
                Arrays.stream(newton.free).mapToDouble(j -> residuals[j]).toArray(),
                stop);
    }

    private Factor denseSystem(double[][] sensitivities, double damping) {
        double[][] matrix = summedSensitivity(sensitivities);
        double shift = damping;
        for (int f = 0; f < matrix.length; f++) {
            shift = Math.max(shift, LEAST_DAMPING * matrix[f][f]);
        }
        for (int f = 0; f < matrix.length; f++) {
            matrix[f][f] += shift;
        }
        return new Cholesky(matrix, shift);
    }

    /** Whether the residual pushes the multiplier against the end of its range. */
    static boolean blocked(Fleet.ScaledRow row, double multiplier, double residual) {
        return residual > 0 ? multiplier >= row.ceiling() : multiplier <= row.floor();
    }

    /** Heads for the top of the quadratic model. Rows that reach the end of their range are held there, and the rest go on. */
    private double[] climb(Factor factor, double[] slope, BooleanSupplier stop) {
        double[] shares = new double[free.length];
        while (true) {
            double[] step = factor.solve(slope);
            double share = 1;
            for (int f = 0; f < free.length; f++) {
                shares[f] = step[f] == 0 ? 1 : Math.max((room(f, step[f]) - direction[free[f]]) / step[f], 0);
                share = Math.min(share, shares[f]);
            }
            for (int f = 0; f < free.length; f++) {
                direction[free[f]] += share * step[f];
                slope[f] *= 1 - share;
                if (shares[f] == share && share < 1) {
                    direction[free[f]] = room(f, step[f]);
                    factor.strike(f);
                }
            }
            if (!(share < 1) || stop.getAsBoolean()) {
                return direction;
            }
        }
    }

    /** The change that takes a free row to the end of its range, on the side of {@code toward}. */
    private double room(int f, double toward) {
        Fleet.ScaledRow row = rows.row(free[f]);
        return (toward > 0 ? row.ceiling() : row.floor()) - multipliers[free[f]];
    }

    /** The upper triangle of {@code Σ Aᵢ Sᵢ Aᵢᵀ} on the free rows. Only marginal agents have an {@code Sᵢ}. */
    private double[][] summedSensitivity(double[][] sensitivities) {
        double[][] matrix = new double[free.length][free.length];
        int quantityCount = (int) Math.round(Math.sqrt(sensitivities.length));
        for (int pair = 0; pair < sensitivities.length; pair++) {
            double[] sensitivity = sensitivities[pair];
            int[] marginal = IntStream.range(0, sensitivity.length)
                    .filter(i -> sensitivity[i] != 0)
                    .toArray();
            for (int from = 0; from < marginal.length; from += BLOCK) {
                addAgents(
                        matrix,
                        Arrays.copyOfRange(marginal, from, Math.min(from + BLOCK, marginal.length)),
                        sensitivity,
                        pair / quantityCount,
                        pair % quantityCount);
            }
        }
        return matrix;
    }

    private void addAgents(double[][] matrix, int[] agents, double[] sensitivity, int left, int right) {
        double[][] columns = new double[agents.length][free.length];
        for (int f = 0; f < free.length; f++) {
            double[] weights = rows.row(free[f]).weights()[right];
            for (int c = 0; c < agents.length; c++) {
                columns[c][f] = weights[agents[c]];
            }
        }
        double[] factors = new double[agents.length];
        for (int f = 0; f < free.length; f++) {
            double[] weights = rows.row(free[f]).weights()[left];
            for (int c = 0; c < agents.length; c++) {
                factors[c] = weights[agents[c]] * sensitivity[agents[c]];
            }
            Cholesky.addRows(matrix[f], f, factors, columns, agents.length);
        }
    }
}
