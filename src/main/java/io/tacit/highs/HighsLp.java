package io.tacit.highs;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A sparse linear program to minimise, held by HiGHS in this process. After a change it is solved again from the last
 * basis. One thread at a time may use a program, and different programs are independent. An absent bound is an
 * infinity.
 *
 * <pre>{@code
 * try (HighsLp program = new HighsLp()) {
 *     int coal = program.addColumn(20, 0, 100);
 *     int gas = program.addColumn(50, 0, 100);
 *     int balance = program.addRow(150, 150, new int[] {coal, gas}, new double[] {1, 1});
 *     program.solve(60, () -> false);
 *     double price = program.rowDuals()[balance]; // 50
 * }
 * }</pre>
 */
public final class HighsLp implements SparseProgram, AutoCloseable {
    private static final int[] NO_INDICES = {};
    private static final double[] NO_VALUES = {};

    private final Interrupter interrupter = new Interrupter();
    private @Nullable Pointer highs;
    // Additions wait here, since each call of the C API copies the whole matrix.
    private SparseVectors newColumns = new SparseVectors();
    private SparseVectors newRows = new SparseVectors();
    private int columns;
    private int rows;

    private double objective = Double.NaN;
    private double[] values = NO_VALUES;
    private double[] reducedCosts = NO_VALUES;
    private double[] rowValues = NO_VALUES;
    private double[] rowDuals = NO_VALUES;

    /** Throws {@link HighsException} where {@link Highs#unavailable} gives a reason. */
    public HighsLp() {
        Highs.require();
        highs = CApi.create();
        // The least that HiGHS allows. It drops smaller coefficients, and shift factors can be small.
        option("small_matrix_value", 1e-12);
        CApi.check(CApi.Highs_setCallback(handle(), interrupter, null), "a callback");
        CApi.check(CApi.Highs_startCallback(handle(), CApi.SIMPLEX_INTERRUPT), "a callback");
        CApi.check(CApi.Highs_startCallback(handle(), CApi.IPM_INTERRUPT), "a callback");
    }

    /** Sets one of HiGHS's options, by its name there, to a string, a boolean or a number. */
    public void option(String name, Object value) {
        CApi.option(handle(), name, value.toString());
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    @Override
    public int addColumn(double cost, double lower, double upper) {
        return addColumn(cost, lower, upper, NO_INDICES, NO_VALUES);
    }

    /** Adds a column with coefficients in existing rows, each named at most once. */
    public int addColumn(double cost, double lower, double upper, int[] inRows, double[] coefficients) {
        if (inRows.length > 0 && newRows.count > 0) {
            flush();
        }
        newColumns.add(cost, lower, upper, inRows, coefficients, rows);
        return columns++;
    }

    @Override
    public int addBinary(double cost) {
        return addColumn(cost, 0, 1);
    }

    @Override
    public int addRow(double lower, double upper, int[] ofColumns, double[] coefficients) {
        newRows.add(0, lower, upper, ofColumns, coefficients, columns);
        return rows++;
    }

    public void setCost(int column, double cost) {
        Objects.checkIndex(column, columns);
        CApi.check(CApi.Highs_changeColCost(flush(), column, SparseVectors.requireFinite(cost)), "a cost");
    }

    public void setColumnBounds(int column, double lower, double upper) {
        Objects.checkIndex(column, columns);
        SparseVectors.requireBounds(lower, upper);
        CApi.check(CApi.Highs_changeColBounds(flush(), column, lower, upper), "a column's bounds");
    }

    public void setRowBounds(int row, double lower, double upper) {
        Objects.checkIndex(row, rows);
        SparseVectors.requireBounds(lower, upper);
        CApi.check(CApi.Highs_changeRowBounds(flush(), row, lower, upper), "a row's bounds");
    }

    /** A coefficient that was zero takes time in proportion to the whole matrix. */
    public void setCoefficient(int row, int column, double value) {
        Objects.checkIndex(row, rows);
        Objects.checkIndex(column, columns);
        CApi.check(CApi.Highs_changeCoeff(flush(), row, column, SparseVectors.requireFinite(value)), "a coefficient");
    }

    /** Later rows move down and keep their order. The basis survives if no deleted row was binding. */
    public void deleteRows(int... which) {
        int[] sorted = sorted(which, rows);
        CApi.check(CApi.Highs_deleteRowsBySet(flush(), sorted.length, sorted), "to delete rows");
        rows -= sorted.length;
    }

    /** Later columns move down and keep their order. The basis survives if no deleted column was in it. */
    public void deleteColumns(int... which) {
        int[] sorted = sorted(which, columns);
        CApi.check(CApi.Highs_deleteColsBySet(flush(), sorted.length, sorted), "to delete columns");
        columns -= sorted.length;
    }

    private static int[] sorted(int[] indices, int size) {
        return Arrays.stream(indices)
                .map(index -> Objects.checkIndex(index, size))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The next solve starts afresh, with presolve. */
    public void forgetBasis() {
        CApi.check(CApi.Highs_clearSolver(flush()), "to forget its basis");
    }

    /** Solves for at most {@code seconds}. {@code stop} is asked at each iteration, on the calling thread. */
    public HighsStatus solve(double seconds, BooleanSupplier stop) {
        Pointer solver = flush();
        objective = Double.NaN;
        values = new double[columns];
        reducedCosts = new double[columns];
        rowValues = new double[rows];
        rowDuals = new double[rows];
        if (stop.getAsBoolean()) {
            return HighsStatus.STOPPED;
        }
        if (seconds <= 0) {
            return HighsStatus.TIME_LIMIT;
        }
        // HiGHS's clock adds up all the solves of a program.
        double limit = CApi.Highs_getRunTime(solver) + seconds;
        CApi.check(CApi.Highs_setDoubleOptionValue(solver, "time_limit", limit), "the time limit");
        interrupter.stop = stop;
        interrupter.failure = null;
        if (columns == 0) {
            return checkEmptyRows(solver);
        }
        CApi.Highs_run(solver);
        interrupter.rethrow();
        int status = CApi.Highs_getModelStatus(solver);
        CApi.Highs_getSolution(solver, values, reducedCosts, rowValues, rowDuals);
        objective = CApi.Highs_getObjectiveValue(solver);
        return HighsStatus.of(status);
    }

    /** HiGHS does not look at the rows of a program without columns, so it is lent one. */
    private HighsStatus checkEmptyRows(Pointer solver) {
        CApi.Highs_addVar(solver, 0, 0);
        CApi.Highs_run(solver);
        HighsStatus status = HighsStatus.of(CApi.Highs_getModelStatus(solver));
        CApi.Highs_deleteColsBySet(solver, 1, new int[] {0});
        objective = 0;
        return status;
    }

    public double objective() {
        return objective;
    }

    /** By column. Each solve makes new arrays, which are the caller's to keep. */
    public double[] values() {
        return values;
    }

    /** By column: its cost less the duals times its coefficients. */
    public double[] reducedCosts() {
        return reducedCosts;
    }

    public double[] rowValues() {
        return rowValues;
    }

    /** By row: the change of the objective as its binding bound rises, so at most 0 at an upper bound. */
    public double[] rowDuals() {
        return rowDuals;
    }

    /** The simplex iterations of the last solve, if the program has not changed since. */
    public int iterations() {
        int[] count = {0};
        CApi.Highs_getIntInfoValue(handle(), "simplex_iteration_count", count);
        return count[0];
    }

    @Override
    public void close() {
        if (highs != null) {
            CApi.Highs_destroy(highs);
            highs = null;
        }
    }

    private Pointer handle() {
        if (highs == null) {
            throw new IllegalStateException("The program is closed");
        }
        return highs;
    }

    private Pointer flush() {
        Pointer solver = handle();
        if (newColumns.count > 0) {
            newColumns.passAsColumns(solver);
            newColumns = new SparseVectors();
        }
        if (newRows.count > 0) {
            newRows.passAsRows(solver);
            newRows = new SparseVectors();
        }
        return solver;
    }

    /** An exception cannot cross native code, so it interrupts the solve and is thrown afterwards. */
    private static final class Interrupter implements CApi.Listener {
        BooleanSupplier stop = () -> false;

        @Nullable
        RuntimeException failure;

        @Override
        public void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user) {
            try {
                in.setInt(0, stop.getAsBoolean() ? 1 : 0);
            } catch (RuntimeException thrown) {
                failure = thrown;
                in.setInt(0, 1);
            }
        }

        void rethrow() {
            if (failure != null) {
                throw failure;
            }
        }
    }
}
