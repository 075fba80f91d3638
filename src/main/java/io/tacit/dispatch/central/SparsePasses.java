package io.tacit.dispatch.central;

import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All passes as one sparse program in HiGHS, which is changed between them and goes on from its last basis.
 *
 * <p>Each variable is a column. One with several chords is tied to a column for each, and so is each curved quantity that
 * it enters. The coupled rows weigh only the former, so redrawing the chords leaves them as they are.
 */
final class SparsePasses implements Passes {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Where one variable stands in the program. */
    private final class Placed {
        final Chords chords;
        final int column;
        final int firstChord;

        /** By term: the column that it is a multiple of, and for a curved one the row that ties that to the chords. */
        final int[] ofTerms;

        final int[] tyingRows;

        Placed(Chords chords) {
            this.chords = chords;
            UnitProgram.Variable variable = chords.variable;
            boolean single = chords.mostChords() == 1;
            column = program.addColumn(single ? chords.costSlope(0) : 0, variable.lower(), variable.upper());
            firstChord = program.columns();
            for (int chord = 0; !single && chord < chords.mostChords(); chord++) {
                boolean drawn = chord < chords.count();
                program.addColumn(drawn ? chords.costSlope(chord) : 0, 0, drawn ? chords.width(chord) : 0);
            }
            ofTerms = new int[variable.terms().size()];
            tyingRows = new int[ofTerms.length];
            Arrays.fill(ofTerms, column);
            if (!single) {
                tie(column, variable.lower(), chord -> 1);
                for (int t = 0; t < ofTerms.length; t++) {
                    UnitProgram.Term term = variable.terms().get(t);
                    if (term.curve().bend() > 0 || !term.curve().kinksMw().isEmpty()) {
                        ofTerms[t] = program.addColumn(0, -INFINITY, INFINITY);
                        tyingRows[t] = tie(
                                ofTerms[t],
                                term.curve().at(variable.lower()),
                                chord -> chord < chords.count() ? chords.slope(term, chord) : 0);
                    }
                }
            }
        }

        private int tie(int sum, double base, IntToDoubleFunction slopes) {
            int count = chords.mostChords();
            return program.addRow(
                    base,
                    base,
                    IntStream.rangeClosed(0, count)
                            .map(i -> i < count ? firstChord + i : sum)
                            .toArray(),
                    IntStream.rangeClosed(0, count)
                            .mapToDouble(i -> i < count ? -slopes.applyAsDouble(i) : 1)
                            .toArray());
        }

        void redraw() {
            for (int chord = 0; chord < chords.mostChords(); chord++) {
                boolean drawn = chord < chords.count();
                program.setColumnBounds(firstChord + chord, 0, drawn ? chords.width(chord) : 0);
                if (drawn) {
                    program.setCost(firstChord + chord, chords.costSlope(chord));
                    for (int t = 0; t < ofTerms.length; t++) {
                        if (ofTerms[t] != column) {
                            program.setCoefficient(
                                    tyingRows[t],
                                    firstChord + chord,
                                    -chords.slope(chords.variable.terms().get(t), chord));
                        }
                    }
                }
            }
        }
    }

    /** A variable of a unit. */
    private record Member(int unit, Placed placed) {}

    /** {@code excessColumn} is −1 for a hard row. */
    private record Held(int row, int excessColumn) {}

    private final HighsLp program = new HighsLp();
    private final List<CentralUnit> units;
    private final List<List<Placed>> placed = new ArrayList<>();
    private final List<List<Member>> byStage;
    private final int[] firstOwnRow;
    private final Map<CoupledRow, Held> held = new LinkedHashMap<>();
    private boolean solvedBefore;

    SparsePasses(List<CentralUnit> units, int stages) {
        this.units = units;
        program.option("primal_feasibility_tolerance", 1e-8);
        program.option("dual_feasibility_tolerance", 1e-8);
        program.option("small_matrix_value", 1e-12);
        byStage = Stream.<List<Member>>generate(ArrayList::new).limit(stages).toList();
        firstOwnRow = new int[units.size()];
        for (int u = 0; u < units.size(); u++) {
            List<Placed> variables =
                    units.get(u).variables.stream().map(Placed::new).toList();
            placed.add(variables);
            for (Placed variable : variables) {
                byStage.get(variable.chords.variable.stage()).add(new Member(u, variable));
            }
            firstOwnRow[u] = program.rows();
            for (UnitProgram.OwnLimit limit : units.get(u).program.limits()) {
                program.addRow(
                        limit.lower(),
                        limit.upper(),
                        Arrays.stream(limit.variables())
                                .map(v -> variables.get(v).column)
                                .toArray(),
                        limit.factors());
            }
        }
    }

    @Override
    public SolverOutcome.Ending solve(List<CoupledRow> coupled, Deadline deadline) {
        if (solvedBefore) {
            placed.stream()
                    .flatMap(List::stream)
                    .filter(variable -> variable.chords.curved)
                    .forEach(Placed::redraw);
        }
        solvedBefore = true;
        hold(coupled);
        HighsStatus status = program.solve(deadline.millisLeft() / 1e3, deadline);
        if (status == HighsStatus.FAILED) {
            program.forgetBasis();
            status = program.solve(deadline.millisLeft() / 1e3, deadline);
        }
        if (status != HighsStatus.OPTIMAL) {
            boolean infeasible = status == HighsStatus.INFEASIBLE || status == HighsStatus.INFEASIBLE_OR_UNBOUNDED;
            return infeasible ? SolverOutcome.Ending.INFEASIBLE : SolverOutcome.Ending.UNFINISHED;
        }
        double[] values = program.values();
        double[] duals = program.rowDuals();
        for (int u = 0; u < units.size(); u++) {
            int unit = u;
            Arrays.setAll(units.get(u).values, v -> values[placed.get(unit).get(v).column]);
            Arrays.setAll(units.get(u).multipliers, r -> {
                UnitProgram.OwnLimit limit = units.get(unit).program.limits().get(r);
                return signed(duals[firstOwnRow[unit] + r], limit.lower(), limit.upper());
            });
        }
        held.forEach((row, place) -> row.multiplier = signed(duals[place.row], row.row.equality() ? 0 : -INFINITY, 0));
        return SolverOutcome.Ending.SOLVED;
    }

    /** A row's multiplier from its dual, without the rounding that would price a bound that is not there. */
    private static double signed(double dual, double lower, double upper) {
        return Double.isFinite(dual < 0 ? upper : lower) ? 0 - dual : 0;
    }

    /** A row that is no longer wanted is freed, which keeps the others' numbers and the basis. */
    private void hold(List<CoupledRow> coupled) {
        Set<CoupledRow> wanted = new HashSet<>(coupled);
        held.forEach((row, place) -> {
            if (!wanted.contains(row)) {
                program.setRowBounds(place.row, -INFINITY, INFINITY);
            } else if (place.excessColumn >= 0) {
                program.setCost(place.excessColumn, row.penalty);
            }
        });
        held.keySet().retainAll(wanted);
        coupled.forEach(row -> held.computeIfAbsent(row, this::add));
    }

    private Held add(CoupledRow row) {
        Map<Integer, Double> factors = new LinkedHashMap<>();
        double bound = row.bound;
        int stage = row.row.limit().stage();
        for (List<Member> members : stage == Limit.WHOLE ? byStage : List.of(byStage.get(stage))) {
            for (Member member : members) {
                Placed variable = member.placed;
                double lower = variable.chords.variable.lower();
                for (int t = 0; t < variable.ofTerms.length; t++) {
                    UnitProgram.Term term = variable.chords.variable.terms().get(t);
                    double weight = row.weight(variable.chords.firstQuantity + term.quantity(), member.unit);
                    if (weight != 0) {
                        boolean straight = variable.ofTerms[t] == variable.column;
                        double slope = straight ? term.curve().slopeAbove(lower) : 1;
                        factors.merge(variable.ofTerms[t], weight * slope, Double::sum);
                        bound -= straight ? weight * (term.curve().at(lower) - slope * lower) : 0;
                    }
                }
            }
        }
        int excessColumn = Double.isFinite(row.penalty) ? program.addColumn(row.penalty, 0, INFINITY) : -1;
        if (excessColumn >= 0) {
            factors.put(excessColumn, -1.0);
        }
        return new Held(
                program.addRow(
                        row.row.equality() ? bound : -INFINITY,
                        bound,
                        factors.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        factors.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()),
                excessColumn);
    }

    @Override
    public void close() {
        program.close();
    }
}
