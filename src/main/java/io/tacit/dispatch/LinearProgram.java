package io.tacit.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * A dense linear program with bounded variables, for ojAlgo's dual simplex.
 *
 * <p>ojAlgo takes no starting basis, but it starts each variable at the bound that its cost favours. So the costs are
 * given net of a guess at the multipliers, which leaves the optimum where it was and puts the start close to it.
 */
final class LinearProgram {
    /** A variable from 0 to {@code width}, with its factor in each row. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Column(double cost, double width, double[] factors) {}

    /** The sum is at most the bound, or equal to it. */
    record Row(double bound, boolean equality, double guessedMultiplier) {}

    /** A multiplier is what one more unit of its row's bound would save. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Optimum(double[] values, double[] multipliers) {}

    static {
        // Without this ojAlgo prints a notice on standard output when it does not know the processor.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final List<Row> rows;
    private final List<Column> columns;
    private boolean infeasible;

    LinearProgram(List<Row> rows, List<Column> columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Whether the last solve proved that there is no solution. */
    boolean infeasible() {
        return infeasible;
    }

    Optional<Optimum> solve(Deadline deadline) {
        // ojAlgo numbers inequalities first. A guessed multiplier needs a slack with a cost, and so an equality.
        int[] plain = IntStream.range(0, rows.size())
                .filter(r -> !rows.get(r).equality() && rows.get(r).guessedMultiplier() == 0)
                .toArray();
        int[] tight = IntStream.range(0, rows.size())
                .filter(r -> Arrays.binarySearch(plain, r) < 0)
                .toArray();
        List<Column> all = new ArrayList<>(columns);
        for (int r : tight) {
            if (!rows.get(r).equality()) {
                double[] factors = new double[rows.size()];
                factors[r] = 1;
                all.add(new Column(0, Double.POSITIVE_INFINITY, factors));
            }
        }
        LinearSolver.Builder builder = LinearSolver.newBuilder(
                all.stream().mapToDouble(column -> netCost(column, tight)).toArray());
        builder.lower(0.0).upper(all.stream().mapToDouble(Column::width).toArray());
        if (plain.length > 0) {
            builder.inequalities(matrix(all, plain), bounds(plain));
        }
        if (tight.length > 0) {
            builder.equalities(matrix(all, tight), bounds(tight));
        }
        Optimisation.Options options = new Optimisation.Options();
        options.sparse = false;
        options.time_abort = deadline.millisLeft();
        options.time_suffice = options.time_abort;
        LinearSolver solver = builder.build(options);
        Optimisation.Result result = solver.solve();
        infeasible = result.getState() == Optimisation.State.INFEASIBLE;
        if (!result.getState().isOptimal()) {
            return Optional.empty();
        }
        double[] multipliers = new double[rows.size()];
        for (int i = 0; i < multipliers.length; i++) {
            int r = i < plain.length ? plain[i] : tight[i - plain.length];
            double multiplier = rows.get(r).guessedMultiplier() + solver.getDualMultiplier(i);
            multipliers[r] = rows.get(r).equality() ? multiplier : Math.max(multiplier, 0);
        }
        return Optional.of(new Optimum(
                IntStream.range(0, columns.size())
                        .mapToDouble(result::doubleValue)
                        .toArray(),
                multipliers));
    }

    private double netCost(Column column, int[] tight) {
        double cost = column.cost();
        for (int r : tight) {
            cost += rows.get(r).guessedMultiplier() * column.factors()[r];
        }
        return cost;
    }

    private R064Store bounds(int[] chosen) {
        return R064Store.FACTORY.column(
                Arrays.stream(chosen).mapToDouble(r -> rows.get(r).bound()).toArray());
    }

    private static R064Store matrix(List<Column> columns, int[] chosen) {
        R064Store matrix = R064Store.FACTORY.make(chosen.length, columns.size());
        for (int c = 0; c < columns.size(); c++) {
            for (int i = 0; i < chosen.length; i++) {
                matrix.set(i, c, columns.get(c).factors()[chosen[i]]);
            }
        }
        return matrix;
    }
}
