package io.tacit.dispatch.central;

import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.UnitProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

/** Each pass as a new dense program for ojAlgo. A unit's own inequalities become rows only once it oversteps them. */
final class DensePasses implements Passes {
    private static final double OWN_TOLERANCE_MW = 1e-7;

    /** One side of a unit's own limit: the sign is 1 for its upper bound, and for an equality. */
    private record OwnRow(int unit, int limit, int sign) {}

    private final List<CentralUnit> units;
    private final long mostCells;
    private final List<OwnRow> own = new ArrayList<>();

    DensePasses(List<CentralUnit> units, long mostCells) {
        this.units = units;
        this.mostCells = mostCells;
        addOwnRows((unit, limit) -> limit.lower() == limit.upper());
    }

    @Override
    public SolverOutcome.Ending solve(List<CoupledRow> coupled, Deadline deadline) {
        do {
            long rows = (long) coupled.size() + own.size();
            long columns = units.stream()
                    .flatMap(unit -> unit.variables.stream())
                    .mapToLong(Chords::count)
                    .sum();
            if (rows * (2 * rows + columns) > mostCells) {
                return SolverOutcome.Ending.TOO_LARGE;
            }
            LinearProgram program = new LinearProgram(rows(coupled), columns(coupled));
            Optional<LinearProgram.Optimum> optimum = program.solve(deadline);
            if (optimum.isEmpty()) {
                return program.infeasible() ? SolverOutcome.Ending.INFEASIBLE : SolverOutcome.Ending.UNFINISHED;
            }
            take(optimum.get(), coupled);
        } while (addOwnRows((unit, limit) -> limit.excess(unit.values) > OWN_TOLERANCE_MW));
        return SolverOutcome.Ending.SOLVED;
    }

    private boolean addOwnRows(BiPredicate<CentralUnit, UnitProgram.OwnLimit> wanted) {
        Set<OwnRow> held = new HashSet<>(own);
        for (int u = 0; u < units.size(); u++) {
            CentralUnit unit = units.get(u);
            for (int r = 0; r < unit.multipliers.length; r++) {
                UnitProgram.OwnLimit limit = unit.program.limits().get(r);
                OwnRow row = new OwnRow(
                        u, r, limit.lower() == limit.upper() || limit.sum(unit.values) > limit.upper() ? 1 : -1);
                if (wanted.test(unit, limit) && !held.contains(row)) {
                    own.add(row);
                }
            }
        }
        return own.size() > held.size();
    }

    /** The program's variables are the chords, so each bound is less what the lower bounds take of it. */
    private List<LinearProgram.Row> rows(List<CoupledRow> coupled) {
        double[][] atLowerBounds = units.stream()
                .map(unit -> unit.program.quantities(unit.program.lowerBounds()))
                .toArray(double[][]::new);
        List<LinearProgram.Row> rows = new ArrayList<>();
        for (CoupledRow row : coupled) {
            double bound = row.bound;
            for (int k = 0; k < row.weights.length; k++) {
                for (int u = 0; u < atLowerBounds.length; u++) {
                    bound -= row.weights[k][u] * atLowerBounds[u][row.row.firstQuantity() + k];
                }
            }
            rows.add(new LinearProgram.Row(bound, row.row.equality(), row.multiplier));
        }
        for (OwnRow row : own) {
            CentralUnit unit = units.get(row.unit);
            UnitProgram.OwnLimit limit = unit.program.limits().get(row.limit);
            double bound = (row.sign > 0 ? limit.upper() : limit.lower()) - limit.sum(unit.program.lowerBounds());
            rows.add(new LinearProgram.Row(
                    row.sign * bound, limit.lower() == limit.upper(), row.sign * unit.multipliers[row.limit]));
        }
        return rows;
    }

    private List<LinearProgram.Column> columns(List<CoupledRow> coupled) {
        int rows = coupled.size() + own.size();
        double[][][] inOwnRows = new double[units.size()][][];
        Arrays.setAll(inOwnRows, u -> new double[units.get(u).values.length][rows]);
        for (int r = 0; r < own.size(); r++) {
            OwnRow row = own.get(r);
            UnitProgram.OwnLimit limit = units.get(row.unit).program.limits().get(row.limit);
            for (int i = 0; i < limit.variables().length; i++) {
                inOwnRows[row.unit][limit.variables()[i]][coupled.size() + r] = row.sign * limit.factors()[i];
            }
        }
        List<LinearProgram.Column> columns = new ArrayList<>();
        for (int u = 0; u < units.size(); u++) {
            for (int v = 0; v < inOwnRows[u].length; v++) {
                Chords chords = units.get(u).variables.get(v);
                for (int chord = 0; chord < chords.count(); chord++) {
                    double[] factors = chord == chords.count() - 1 ? inOwnRows[u][v] : inOwnRows[u][v].clone();
                    for (UnitProgram.Term term : chords.variable.terms()) {
                        double slope = chords.slope(term, chord);
                        for (int r = 0; r < coupled.size(); r++) {
                            factors[r] += coupled.get(r).weight(chords.firstQuantity + term.quantity(), u) * slope;
                        }
                    }
                    columns.add(new LinearProgram.Column(chords.costSlope(chord), chords.width(chord), factors));
                }
            }
        }
        for (int r = 0; r < coupled.size(); r++) {
            if (Double.isFinite(coupled.get(r).penalty)) {
                double[] factors = new double[rows];
                factors[r] = -1;
                columns.add(new LinearProgram.Column(coupled.get(r).penalty, Double.POSITIVE_INFINITY, factors));
            }
        }
        return columns;
    }

    private void take(LinearProgram.Optimum optimum, List<CoupledRow> coupled) {
        int column = 0;
        for (CentralUnit unit : units) {
            Arrays.fill(unit.multipliers, 0);
            for (int v = 0; v < unit.values.length; v++) {
                Chords chords = unit.variables.get(v);
                unit.values[v] = chords.variable.lower();
                for (int chord = 0; chord < chords.count(); chord++) {
                    unit.values[v] += optimum.values()[column++];
                }
            }
        }
        int r = 0;
        for (CoupledRow row : coupled) {
            row.multiplier = optimum.multipliers()[r++];
        }
        for (OwnRow row : own) {
            units.get(row.unit).multipliers[row.limit] += row.sign * optimum.multipliers()[r++];
        }
    }
}
