package io.tacit.dispatch.central;

import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.LimitRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One linear program of the central solver: the units' present chords under the rows monitored so far. */
final class CentralPass {
    /** A coupled constraint, with its weights worked out. */
    static final class Coupled {
        final LimitRows.Row row;
        final double[][] weights;
        final double bound;
        /** What a unit of excess costs in the program; infinite when none is allowed. */
        double penalty;

        double multiplier;
        double excess;

        Coupled(LimitRows.Row row, double penalty, double multiplier) {
            this.row = row;
            this.penalty = penalty;
            this.multiplier = Math.min(multiplier, penalty);
            weights = row.weights();
            bound = row.bound();
        }
    }

    /** Keeps one unit's output and its reserve in one direction within its limits. */
    record RoomRow(int unit, boolean up) {}

    private final List<Chords> units;
    private final List<Coupled> coupled;
    private final List<RoomRow> rooms;
    private final int quantityCount;
    private final List<LinearProgram.Column> columns = new ArrayList<>();
    private final LinearProgram program;

    /** {@code rooms} gives each of those rows' last multiplier. */
    CentralPass(List<Chords> units, List<Coupled> coupled, Map<RoomRow, Double> rooms, int quantityCount) {
        this.units = units;
        this.coupled = coupled;
        this.rooms = List.copyOf(rooms.keySet());
        this.quantityCount = quantityCount;
        List<LinearProgram.Row> rows = new ArrayList<>();
        coupled.forEach(
                row -> rows.add(new LinearProgram.Row(boundAboveMinimum(row), row.row.equality(), row.multiplier)));
        rooms.forEach((room, multiplier) -> {
            Terms terms = units.get(room.unit()).terms;
            rows.add(new LinearProgram.Row(
                    Math.abs((room.up() ? terms.up() : terms.down()).endMw() - terms.minMw()), false, multiplier));
        });
        for (int unit = 0; unit < units.size(); unit++) {
            addColumns(unit);
        }
        for (int r = 0; r < coupled.size(); r++) {
            if (Double.isFinite(coupled.get(r).penalty)) {
                double[] factors = new double[rows.size()];
                factors[r] = -1;
                columns.add(new LinearProgram.Column(coupled.get(r).penalty, Double.POSITIVE_INFINITY, factors));
            }
        }
        program = new LinearProgram(rows, columns);
    }

    LinearProgram program() {
        return program;
    }

    /** By quantity and then unit, with emissions on the true curves. */
    double[][] quantities(double[] values) {
        double[][] quantities = new double[quantityCount][units.size()];
        int column = 0;
        for (int unit = 0; unit < units.size(); unit++) {
            Terms terms = units.get(unit).terms;
            double mw = terms.minMw();
            for (int chord = 0; chord < units.get(unit).count(); chord++) {
                mw += values[column++];
            }
            quantities[Layout.OUTPUT][unit] = mw;
            for (int k = 1; k < quantityCount; k++) {
                quantities[k][unit] =
                        k < terms.firstTier() ? terms.emissions().get(k - 1).at(mw) : values[column++];
            }
        }
        return quantities;
    }

    private double boundAboveMinimum(Coupled row) {
        double bound = row.bound;
        for (int unit = 0; unit < units.size(); unit++) {
            for (int k = 0; k < units.get(unit).terms.firstTier(); k++) {
                bound -= row.weights[k][unit] * units.get(unit).atMinimum(k);
            }
        }
        return bound;
    }

    private void addColumns(int unit) {
        Chords chords = units.get(unit);
        Terms terms = chords.terms;
        int headroom = rooms.indexOf(new RoomRow(unit, true));
        int footroom = rooms.indexOf(new RoomRow(unit, false));
        for (int chord = 0; chord < chords.count(); chord++) {
            double[] factors = roomFactors(headroom, 1, footroom, -1);
            for (int k = 0; k < terms.firstTier(); k++) {
                addWeights(factors, k, unit, chords.slope(k, chord));
            }
            columns.add(new LinearProgram.Column(chords.costSlope(chord), chords.width(chord), factors));
        }
        int k = terms.firstTier();
        for (boolean up : new boolean[] {true, false}) {
            for (double width : (up ? terms.up() : terms.down()).tiersMw()) {
                double[] factors = roomFactors(headroom, up ? 1 : 0, footroom, up ? 0 : 1);
                addWeights(factors, k++, unit, 1);
                columns.add(new LinearProgram.Column(chords.offer.reservePricePerMwh(), width, factors));
            }
        }
    }

    private double[] roomFactors(int headroom, double inHeadroom, int footroom, double inFootroom) {
        double[] factors = new double[coupled.size() + rooms.size()];
        if (headroom >= 0) {
            factors[coupled.size() + headroom] = inHeadroom;
        }
        if (footroom >= 0) {
            factors[coupled.size() + footroom] = inFootroom;
        }
        return factors;
    }

    private void addWeights(double[] factors, int quantity, int unit, double slope) {
        for (int r = 0; r < coupled.size(); r++) {
            factors[r] += coupled.get(r).weights[quantity][unit] * slope;
        }
    }
}
