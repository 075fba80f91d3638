package io.tacit.highs;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The functions of {@code highs_c_api.h} that Tacit uses, bound by {@link Highs}. {@code HighsInt} has 32 bits. */
final class CApi {
    static final int ERROR = -1;
    static final int SIMPLEX_INTERRUPT = 1;
    static final int IPM_INTERRUPT = 2;
    static final int MIP_IMPROVING_SOLUTION = 4;
    static final int MIP_INTERRUPT = 6;
    static final int SOLUTION_FEASIBLE = 2;

    /** The first field of {@code in} is the flag that interrupts the solve. */
    public interface Listener extends Callback {
        void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
    }

    private CApi() {}

    static native Pointer Highs_create();

    static native void Highs_destroy(Pointer highs);

    static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

    static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

    static native int Highs_addCols(
            Pointer highs,
            int count,
            double[] costs,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] rows,
            double[] values);

    static native int Highs_addRows(
            Pointer highs,
            int count,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] columns,
            double[] values);

    static native int Highs_addVar(Pointer highs, double lower, double upper);

    static native int Highs_changeColCost(Pointer highs, int column, double cost);

    static native int Highs_changeColBounds(Pointer highs, int column, double lower, double upper);

    static native int Highs_changeRowBounds(Pointer highs, int row, double lower, double upper);

    static native int Highs_changeCoeff(Pointer highs, int row, int column, double value);

    static native int Highs_changeColsIntegralityByRange(Pointer highs, int from, int to, int[] integrality);

    static native int Highs_deleteRowsBySet(Pointer highs, int count, int[] rows);

    static native int Highs_deleteColsBySet(Pointer highs, int count, int[] columns);

    static native int Highs_setSparseSolution(Pointer highs, int count, int[] columns, double[] values);

    static native int Highs_clearSolver(Pointer highs);

    static native int Highs_setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

    static native int Highs_startCallback(Pointer highs, int type);

    static native Pointer Highs_getCallbackDataOutItem(Pointer out, String item);

    static native int Highs_run(Pointer highs);

    static native double Highs_getRunTime(Pointer highs);

    static native int Highs_getModelStatus(Pointer highs);

    static native double Highs_getObjectiveValue(Pointer highs);

    static native int Highs_getIntInfoValue(Pointer highs, String info, int[] value);

    static native int Highs_getDoubleInfoValue(Pointer highs, String info, double[] value);

    static native int Highs_getSolution(
            Pointer highs,
            double[] values,
            double @Nullable [] reducedCosts,
            double @Nullable [] activities,
            double @Nullable [] duals);

    /** A solver that is silent and uses one thread. */
    static Pointer create() {
        Pointer highs = Highs_create();
        option(highs, "output_flag", "false");
        option(highs, "threads", "1");
        return highs;
    }

    static void option(Pointer highs, String name, String value) {
        check(Highs_setStringOptionValue(highs, name, value), name + " = " + value);
    }

    static void check(int status, String what) {
        if (status == ERROR) {
            throw new HighsException("HiGHS refused " + what + ".");
        }
    }
}
