package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentOutcome.Obstacle;
import io.tacit.dispatch.commitment.ProgramScope.LimitKind;
import io.tacit.highs.SparseProgram;
import java.util.ArrayList;
import java.util.List;

/** Writes sums to a program as columns and rows, within a scope. */
final class ProgramWriter {
    static final int NO_ROW = -1;

    private static final double ROUNDING = 1e-9;

    /** What a limit is, for a diagnosis to name. */
    record LimitName(LimitKind kind, int period, Obstacle cause, int element) {}

    /** A column for the amount by which a tested limit is missed: {@code below} its lower bound, or above its upper. */
    record Miss(LimitName limit, boolean below, int column) {}

    final ProgramScope scope;
    final List<Miss> misses = new ArrayList<>();
    /** The cost of every column made by {@link #charged}. */
    final LinearSum charges = new LinearSum();

    private final SparseProgram program;
    private double constantCost;

    ProgramWriter(SparseProgram program, ProgramScope scope) {
        this.program = program;
        this.scope = scope;
    }

    int column(double cost, double lower, double upper) {
        return lower == 0 && upper == 0 ? LinearSum.ZERO : program.addColumn(scope.costed() ? cost : 0, lower, upper);
    }

    /** A column from 0 whose cost is exact, and not part of a unit's running, starts or stops. */
    int charged(double cost, double upper) {
        int column = column(cost, 0, upper);
        charges.add(column, cost);
        return column;
    }

    int binary(double cost) {
        return program.addBinary(scope.costed() ? cost : 0);
    }

    /** A state that is already decided. */
    int decided(boolean state, double cost) {
        constantCost += state ? cost : 0;
        return state ? LinearSum.ONE : LinearSum.ZERO;
    }

    /** HiGHS must know the whole cost to know the relative gap. */
    void addConstantCost() {
        column(constantCost, 1, 1);
    }

    void atMost(LinearSum sum, double upper) {
        between(sum, Double.NEGATIVE_INFINITY, upper);
    }

    /** Leaves out a row that is met and has no columns. */
    void between(LinearSum sum, double lower, double upper) {
        if (!sum.isConstant() || sum.constant() < lower - ROUNDING || sum.constant() > upper + ROUNDING) {
            row(sum, lower, upper);
        }
    }

    /** A limit that a diagnosis can test. Returns its row, or {@link #NO_ROW} outside the scope. */
    int limit(LimitName name, LinearSum sum, double lower, double upper) {
        if (scope.omits(name.kind(), name.period())) {
            return NO_ROW;
        }
        LinearSum whole = new LinearSum().add(sum, 1);
        if (scope.tests(name.kind(), name.period())) {
            whole.add(Double.isFinite(lower) ? miss(name, true, Double.POSITIVE_INFINITY) : LinearSum.ZERO, 1);
            whole.add(Double.isFinite(upper) ? miss(name, false, Double.POSITIVE_INFINITY) : LinearSum.ZERO, -1);
        }
        return row(whole, lower, upper);
    }

    /** A column by which a limit gives way: free where the limit is omitted, and zero where it must be met. */
    int leeway(LimitName name, double most) {
        if (scope.tests(name.kind(), name.period())) {
            return miss(name, true, most);
        }
        return scope.omits(name.kind(), name.period()) ? column(0, 0, most) : LinearSum.ZERO;
    }

    private int miss(LimitName name, boolean below, double most) {
        int column = program.addColumn(1, 0, most);
        misses.add(new Miss(name, below, column));
        return column;
    }

    private int row(LinearSum sum, double lower, double upper) {
        LinearSum merged = sum.merged();
        return program.addRow(lower - sum.constant(), upper - sum.constant(), merged.columns(), merged.factors());
    }
}
