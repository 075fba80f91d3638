package io.tacit.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The working set as the agents that are awake carry it in one epoch: in order of stage, and mixed so that the rows are
 * nearer to orthogonal over those agents. The mixing changes the multipliers' coordinates, and not the problem.
 */
final class EpochRows {
    private final WorkingSet<?> rows;
    private final List<Whitening> blocks = new ArrayList<>();

    /** The working set's index of each row here. */
    private final int[] order;

    /**
     * Mixes each stage's rows.
     *
     * @param tight the rows to treat as equalities in this epoch, every true one among them
     * @param shares by stage and agent that is awake: how much it counts
     */
    EpochRows(WorkingSet<?> rows, IntPredicate tight, int[] awake, IntFunction<double[]> shares) {
        this.rows = rows;
        IntStream.Builder ordered = IntStream.builder();
        int[][] byStage = rows.byStage(IntStream.range(0, rows.size()).toArray());
        for (int stage = 0; stage < byStage.length; stage++) {
            IntPredicate first = stage < rows.stages() ? tight : row -> false;
            int[] equalities = Arrays.stream(byStage[stage]).filter(first).toArray();
            int[] block = IntStream.concat(
                            Arrays.stream(equalities),
                            Arrays.stream(byStage[stage]).filter(first.negate()))
                    .toArray();
            if (block.length > 0) {
                blocks.add(new Whitening(rows, block, equalities.length, awake, shares.apply(stage)));
                Arrays.stream(block).forEach(ordered);
            }
        }
        order = ordered.build().toArray();
    }

    List<Fleet.ScaledRow> scaledRows() {
        List<Fleet.ScaledRow> mixed = new ArrayList<>();
        blocks.forEach(block -> mixed.addAll(block.mixedRows(rows)));
        return mixed;
    }

    /** From the working set's multipliers. */
    double[] multipliers(double[] given) {
        return convert(ordered(given), Whitening::toMixedMultipliers);
    }

    /** From the working set's residuals. */
    double[] residuals(double[] given) {
        return convert(ordered(given), Whitening::toMixedRows);
    }

    /** Back to the working set's. */
    double[] unmixed(double[] multipliers) {
        double[] converted = convert(multipliers.clone(), Whitening::fromMixedMultipliers);
        double[] original = new double[order.length];
        for (int j = 0; j < order.length; j++) {
            original[order[j]] = converted[j];
        }
        return original;
    }

    private double[] ordered(double[] given) {
        double[] ordered = new double[order.length];
        Arrays.setAll(ordered, j -> given[order[j]]);
        return ordered;
    }

    private double[] convert(double[] vector, BiConsumer<Whitening, double[]> conversion) {
        int from = 0;
        for (Whitening block : blocks) {
            double[] part = Arrays.copyOfRange(vector, from, from + block.size());
            conversion.accept(block, part);
            System.arraycopy(part, 0, vector, from, part.length);
            from += part.length;
        }
        return vector;
    }
}
