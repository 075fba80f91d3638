package io.tacit.highs;

import com.sun.jna.Pointer;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** The child process: reads one program from standard input, and reports on standard output. */
final class MipWorker implements CApi.Listener {
    /** HiGHS recurses deeply on large programs. */
    private static final long STACK_BYTES = 256L << 20;

    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    private int columns;
    private boolean integer;
    private double bound = Double.NEGATIVE_INFINITY;

    private MipWorker() {}

    public static void main(String[] arguments) throws IOException {
        MipWorker worker = new MipWorker();
        DataInputStream in = new DataInputStream(System.in);
        try {
            Pointer highs = worker.read(in);
            new Thread(null, () -> worker.solve(highs), "highs", STACK_BYTES).start();
            // The input ends when the parent does, however that happens.
            in.transferTo(OutputStream.nullOutputStream());
        } catch (HighsException refused) {
            worker.end(HighsStatus.FAILED, String.valueOf(refused.getMessage()));
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private Pointer read(DataInputStream in) throws IOException {
        Highs.require();
        Pointer highs = CApi.create();
        for (int left = in.readInt(); left > 0; left--) {
            CApi.option(highs, in.readUTF(), in.readUTF());
        }
        SparseVectors.read(in).passAsColumns(highs);
        SparseVectors.read(in).passAsRows(highs);
        int[] integrality = MipWire.ints(in);
        columns = integrality.length;
        integer = Arrays.stream(integrality).anyMatch(kind -> kind != 0);
        if (integer) {
            CApi.check(CApi.Highs_changeColsIntegralityByRange(highs, 0, columns - 1, integrality), "the integers");
        }
        int[] given = MipWire.ints(in);
        double[] values = MipWire.doubles(in);
        if (given.length > 0) {
            CApi.check(CApi.Highs_setSparseSolution(highs, given.length, given, values), "the first solution");
        }
        return highs;
    }

    private void solve(Pointer highs) {
        try {
            CApi.Highs_setCallback(highs, this, null);
            CApi.Highs_startCallback(highs, CApi.MIP_IMPROVING_SOLUTION);
            CApi.Highs_startCallback(highs, CApi.MIP_INTERRUPT);
            CApi.Highs_run(highs);
            reportEnd(highs);
        } catch (IOException parentGone) {
            Runtime.getRuntime().halt(1);
        }
    }

    private void reportEnd(Pointer highs) throws IOException {
        int modelStatus = CApi.Highs_getModelStatus(highs);
        HighsStatus status = HighsStatus.of(modelStatus);
        int[] solution = {0};
        CApi.Highs_getIntInfoValue(highs, "primal_solution_status", solution);
        double objective = CApi.Highs_getObjectiveValue(highs);
        if (solution[0] == CApi.SOLUTION_FEASIBLE) {
            double[] values = new double[columns];
            CApi.Highs_getSolution(highs, values, null, null, null);
            reportSolution(objective, values);
        }
        if (status == HighsStatus.OPTIMAL || (integer && status == HighsStatus.WORK_LIMIT)) {
            double[] proven = {objective};
            if (integer) {
                CApi.Highs_getDoubleInfoValue(highs, "mip_dual_bound", proven);
            }
            reportBound(proven[0]);
        }
        end(status, status == HighsStatus.FAILED ? "HiGHS gave up with model status " + modelStatus + "." : "");
    }

    @Override
    public void invoke(int type, Pointer message, Pointer data, Pointer in, Pointer user) {
        try {
            if (type == CApi.MIP_IMPROVING_SOLUTION) {
                reportSolution(
                        item(data, "objective_function_value").getDouble(0),
                        item(data, "mip_solution").getDoubleArray(0, columns));
            } else if (type == CApi.MIP_INTERRUPT) {
                reportBound(item(data, "mip_dual_bound").getDouble(0));
            }
        } catch (IOException parentGone) {
            Runtime.getRuntime().halt(1);
        }
    }

    private static Pointer item(Pointer data, String name) {
        return CApi.Highs_getCallbackDataOutItem(data, name);
    }

    private void reportSolution(double objective, double[] values) throws IOException {
        out.write(MipWire.SOLUTION);
        out.writeDouble(objective);
        MipWire.write(out, values, values.length);
        out.flush();
    }

    private void reportBound(double proven) throws IOException {
        if (proven > bound && Double.isFinite(proven)) {
            bound = proven;
            out.write(MipWire.BOUND);
            out.writeDouble(proven);
            out.flush();
        }
    }

    private void end(HighsStatus status, String failure) throws IOException {
        out.write(MipWire.END);
        out.writeUTF(status.name());
        out.writeUTF(failure);
        out.flush();
    }
}
