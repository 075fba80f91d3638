package io.tacit.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The matrix {@code Σ Aᵢ Sᵢ Aᵢᵀ} of a Newton step over several stages, ordered by stage so that it is banded. */
final class StagedSystem implements Factor {
    /** An unknown that a quantity or a link of one agent enters, and with what weight. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Column(int[] unknowns, double[] weights) {}

    private final WorkingSet<?> rows;
    private final int[] free;

    /** The unknown of each free row, and of each agent's links. */
    private final int[] ofRow;

    private final int[][] ofLink;

    /** By stage: the free rows that weigh it, with those of all stages last. */
    private final int[][] weighing;

    private final Skyline matrix;
    private int size;

    /** {@code damping} is added to the diagonal of the {@code free} rows. */
    StagedSystem(WorkingSet<?> rows, int[] free, Sensitivity[] sensitivities, double damping) {
        this.rows = rows;
        this.free = free;
        ofRow = new int[free.length];
        ofLink = new int[sensitivities.length][];
        weighing = new int[rows.stages()][];
        number(sensitivities);
        int[] first = IntStream.range(0, size).toArray();
        Column[][] columns = new Column[sensitivities.length][];
        for (int agent = 0; agent < columns.length; agent++) {
            columns[agent] = columns(agent, sensitivities[agent]);
            Sensitivity entries = sensitivities[agent];
            for (int e = 0; e < entries.values().length; e++) {
                widen(first, columns[agent][entries.rows()[e]], columns[agent][entries.columns()[e]]);
                widen(first, columns[agent][entries.columns()[e]], columns[agent][entries.rows()[e]]);
            }
        }
        matrix = new Skyline(first);
        for (int agent = 0; agent < columns.length; agent++) {
            Sensitivity entries = sensitivities[agent];
            for (int e = 0; e < entries.values().length; e++) {
                Column left = columns[agent][entries.rows()[e]];
                Column right = columns[agent][entries.columns()[e]];
                addProduct(left, right, entries.values()[e]);
                if (entries.rows()[e] != entries.columns()[e]) {
                    addProduct(right, left, entries.values()[e]);
                }
            }
        }
        for (int unknown : ofRow) {
            matrix.add(unknown, unknown, damping);
        }
        matrix.factorise(0, size);
    }

    private void number(Sensitivity[] sensitivities) {
        List<List<int[]>> links = Stream.<List<int[]>>generate(ArrayList::new)
                .limit(weighing.length)
                .toList();
        for (int agent = 0; agent < sensitivities.length; agent++) {
            int[] stages = sensitivities[agent].linkStages();
            ofLink[agent] = new int[stages.length];
            for (int link = 0; link < stages.length; link++) {
                links.get(stages[link]).add(new int[] {agent, link});
            }
        }
        int[][] byStage = rows.byStage(free);
        int[] wide = byStage[weighing.length];
        for (int stage = 0; stage < weighing.length; stage++) {
            links.get(stage).forEach(link -> ofLink[link[0]][link[1]] = size++);
            Arrays.stream(byStage[stage]).forEach(f -> ofRow[f] = size++);
            weighing[stage] = IntStream.concat(Arrays.stream(byStage[stage]), Arrays.stream(wide))
                    .toArray();
        }
        Arrays.stream(wide).forEach(f -> ofRow[f] = size++);
    }

    /** By the sensitivity's indices; null for those that it does not use. */
    private Column[] columns(int agent, Sensitivity entries) {
        Column[] columns = new Column[entries.values().length == 0 ? 0 : rows.quantityCount() + ofLink[agent].length];
        for (int[] indices : List.of(entries.rows(), entries.columns())) {
            for (int index : indices) {
                if (columns[index] == null) {
                    columns[index] = column(agent, index);
                }
            }
        }
        return columns;
    }

    private Column column(int agent, int index) {
        if (index >= rows.quantityCount()) {
            return new Column(new int[] {ofLink[agent][index - rows.quantityCount()]}, new double[] {1});
        }
        int[] concerned = weighing[index / rows.perStage()];
        Column column = new Column(new int[concerned.length], new double[concerned.length]);
        for (int c = 0; c < concerned.length; c++) {
            Fleet.ScaledRow row = rows.row(free[concerned[c]]);
            column.unknowns[c] = ofRow[concerned[c]];
            column.weights[c] = row.weights()[index - row.firstQuantity()][agent];
        }
        return column;
    }

    private static void widen(int[] first, Column left, Column right) {
        for (int l = 0; l < left.unknowns.length && right.unknowns.length > 0; l++) {
            first[left.unknowns[l]] = Math.min(first[left.unknowns[l]], right.unknowns[0]);
        }
    }

    /** The part of {@code value · left · rightᵀ} that lies in the lower triangle. */
    private void addProduct(Column left, Column right, double value) {
        for (int l = 0; l < left.unknowns.length; l++) {
            double factor = value * left.weights[l];
            for (int r = 0; factor != 0 && r < right.unknowns.length && right.unknowns[r] <= left.unknowns[l]; r++) {
                matrix.add(left.unknowns[l], right.unknowns[r], factor * right.weights[r]);
            }
        }
    }

    @Override
    public double[] solve(double[] right) {
        double[] all = new double[size];
        for (int f = 0; f < ofRow.length; f++) {
            all[ofRow[f]] = right[f];
        }
        matrix.solve(all, 0, size);
        double[] solution = new double[ofRow.length];
        Arrays.setAll(solution, f -> all[ofRow[f]]);
        return solution;
    }

    @Override
    public void strike(int unknown) {
        matrix.strike(ofRow[unknown]);
    }
}
