package io.tacit.highs;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A mixed-integer program to minimise. HiGHS can overrun its own time limit by minutes, so each solve runs in a child
 * process that reports as it goes and is killed when its time is up. A crash there loses nothing already reported.
 */
public final class HighsMip implements SparseProgram {
    /**
     * What is known of the optimum.
     *
     * @param objective of the best solution; infinite without one
     * @param values of the best solution, by column
     * @param bound proven; negative infinity without one
     */
    public record Standing(
            double objective,
            @SuppressWarnings("ArrayRecordComponent") double @Nullable [] values,
            double bound) {
        public static final Standing NOTHING = new Standing(Double.POSITIVE_INFINITY, null, Double.NEGATIVE_INFINITY);
    }

    /** {@code failure} is a sentence for {@link HighsStatus#FAILED}, and otherwise empty. */
    public record Ending(HighsStatus status, Standing standing, String failure) {}

    /** Told of each better solution and bound, on the calling thread, in the same order in every run. */
    public interface Observer {
        /** Returns whether that is good enough, which ends the solve as {@link HighsStatus#STOPPED}. */
        boolean enough(Standing standing);
    }

    private final SparseVectors columns = new SparseVectors();
    private final SparseVectors rows = new SparseVectors();
    private final BitSet whole = new BitSet();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final Map<Integer, Double> start = new LinkedHashMap<>();

    @Override
    public int addColumn(double cost, double lower, double upper) {
        columns.add(cost, lower, upper, new int[0], new double[0], 0);
        return columns.count - 1;
    }

    @Override
    public int addBinary(double cost) {
        whole.set(columns.count);
        return addColumn(cost, 0, 1);
    }

    @Override
    public int addRow(double lower, double upper, int[] ofColumns, double[] coefficients) {
        rows.add(0, lower, upper, ofColumns, coefficients, columns.count);
        return rows.count - 1;
    }

    /** Sets one of HiGHS's options, by its name there, to a string, a boolean or a number. */
    public void option(String name, Object value) {
        options.put(name, value.toString());
    }

    /** Gives a column's value in a first solution. HiGHS works out the columns that are not given. */
    public void suggest(int column, double value) {
        start.put(Objects.checkIndex(column, columns.count), SparseVectors.requireFinite(value));
    }

    /** Throws {@link HighsException} where {@link Highs#unavailable} gives a reason. */
    public Ending solve(double seconds, BooleanSupplier stop, Observer observer) {
        Highs.require();
        return MipProcess.solve(this, seconds, stop, observer);
    }

    /** In the order that {@link MipWorker} reads. */
    void write(DataOutputStream out) throws IOException {
        out.writeInt(options.size());
        for (Map.Entry<String, String> option : options.entrySet()) {
            out.writeUTF(option.getKey());
            out.writeUTF(option.getValue());
        }
        columns.write(out);
        rows.write(out);
        int[] integrality = new int[columns.count];
        whole.stream().forEach(column -> integrality[column] = 1);
        MipWire.write(out, integrality, integrality.length);
        MipWire.write(out, start.keySet().stream().mapToInt(Integer::intValue).toArray(), start.size());
        MipWire.write(
                out, start.values().stream().mapToDouble(Double::doubleValue).toArray(), start.size());
        out.flush();
    }
}
