package io.tacit.dispatch.distributed;

import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.List;

/**
 * A unit's variables, split where any of their curves has a kink, so that cost and quantities are smooth in each segment.
 * Being convex, a variable's segments fill in order. The cost and each quantity is {@code base + Σ slope · x + bend · x²}.
 */
final class Segments {
    final UnitProgram program;
    final int count;
    final double[] widths;

    /** By variable, with one more at the end: its first segment. A variable that cannot move has none. */
    private final int[] firstOf;

    /**
     * By segment: how much of its variable one unit of it is. A variable that enters no quantity, such as a store's energy,
     * is measured coarsely, so that dragging it along through every stage does not slow those that do.
     */
    private final double[] sizes;

    final double[] costSlopes;
    final double[] costBends;
    double costBase;

    /** By segment, the quantities that it enters. */
    final SparseRows slopes;

    final double[] bends;
    final double[] bases;

    Segments(UnitProgram program, Offer offer) {
        this.program = program;
        List<UnitProgram.Variable> variables = program.variables();
        double[][] points = new double[variables.size()][];
        firstOf = new int[points.length + 1];
        for (int v = 0; v < points.length; v++) {
            UnitProgram.Variable variable = variables.get(v);
            points[v] = variable.breakpoints(offer.costOf(variable));
            // An agent has at least one segment, even if it only relays.
            firstOf[v + 1] = firstOf[v] + (variable.upper() > variable.lower() || v == 0 ? points[v].length - 1 : 0);
        }
        count = firstOf[points.length];
        widths = new double[count];
        sizes = new double[count];
        costSlopes = new double[count];
        costBends = new double[count];
        bases = program.quantities(program.lowerBounds());
        SparseRows.Builder slopeRows = new SparseRows.Builder(count);
        SparseRows.Builder bendRows = new SparseRows.Builder(count);
        double[] coarseness = coarseness();
        for (int v = 0; v < points.length; v++) {
            UnitProgram.Variable variable = variables.get(v);
            Curve cost = offer.costOf(variable);
            double weight = program.weights()[variable.stage()];
            costBase += weight * (cost.at(variable.lower()) + variable.chargesAt(variable.lower()));
            for (int s = firstOf[v]; s < firstOf[v + 1]; s++) {
                double from = points[v][s - firstOf[v]];
                sizes[s] = coarseness[v];
                widths[s] = (points[v][s - firstOf[v] + 1] - from) / sizes[s];
                costSlopes[s] = weight * variable.slopeAbove(cost, from) * sizes[s];
                costBends[s] = weight * variable.bend(cost) * sizes[s] * sizes[s];
                for (UnitProgram.Term term : variable.terms()) {
                    int quantity = variable.stage() * program.perStage() + term.quantity();
                    slopeRows.add(quantity, term.curve().slopeAbove(from));
                    bendRows.add(quantity, term.curve().bend());
                }
                slopeRows.endRow();
                bendRows.endRow();
            }
        }
        slopes = slopeRows.build();
        bends = bendRows.build().value;
    }

    private double[] coarseness() {
        double[] smallestFactor = new double[program.variables().size()];
        Arrays.fill(smallestFactor, Double.POSITIVE_INFINITY);
        for (UnitProgram.OwnLimit limit : program.limits()) {
            for (int i = 0; i < limit.variables().length && limit.lower() == limit.upper(); i++) {
                int v = limit.variables()[i];
                smallestFactor[v] = limit.factors()[i] == 0
                        ? smallestFactor[v]
                        : Math.min(smallestFactor[v], Math.abs(limit.factors()[i]));
            }
        }
        double[] sizeOf = new double[smallestFactor.length];
        Arrays.setAll(
                sizeOf,
                v -> program.variables().get(v).terms().isEmpty() && Double.isFinite(smallestFactor[v])
                        ? Math.sqrt(program.stages()) / smallestFactor[v]
                        : 1);
        return sizeOf;
    }

    /** The program's own limits, over the segments. */
    OwnSet ownSet() {
        List<UnitProgram.OwnLimit> limits = program.limits();
        SparseRows.Builder rows = new SparseRows.Builder(limits.size());
        double[] lower = new double[limits.size()];
        double[] upper = new double[limits.size()];
        double[] atLowerBounds = program.lowerBounds();
        for (int r = 0; r < lower.length; r++) {
            UnitProgram.OwnLimit limit = limits.get(r);
            double least = 0;
            double most = 0;
            for (int i = 0; i < limit.variables().length; i++) {
                int v = limit.variables()[i];
                for (int s = firstOf[v]; s < firstOf[v + 1] && limit.factors()[i] != 0; s++) {
                    double factor = limit.factors()[i] * sizes[s];
                    rows.add(s, factor);
                    least += Math.min(factor * widths[s], 0);
                    most += Math.max(factor * widths[s], 0);
                }
            }
            rows.endRow();
            // Rounding must not put a limit beyond its variables' reach.
            lower[r] = Math.min(limit.lower() - limit.sum(atLowerBounds), most);
            upper[r] = Math.max(limit.upper() - limit.sum(atLowerBounds), least);
            if (limit.lower() == limit.upper()) {
                lower[r] = Math.max(lower[r], least);
                upper[r] = lower[r];
            }
        }
        return new OwnSet(widths, rows.build(), lower, upper);
    }

    /** The variables' starting values, as segments. */
    double[] start() {
        double[] x = new double[count];
        for (int v = 0; v < firstOf.length - 1; v++) {
            UnitProgram.Variable variable = program.variables().get(v);
            double rest = variable.start() - variable.lower();
            for (int s = firstOf[v]; s < firstOf[v + 1]; s++) {
                x[s] = Math.max(Math.min(rest / sizes[s], widths[s]), 0);
                rest -= x[s] * sizes[s];
            }
        }
        return x;
    }

    double[] values(double[] x) {
        double[] values = program.lowerBounds();
        for (int v = 0; v < values.length; v++) {
            for (int s = firstOf[v]; s < firstOf[v + 1]; s++) {
                values[v] += x[s] * sizes[s];
            }
        }
        return values;
    }

    /** The segment of the first variable that is being filled at a point. */
    int marginal(double[] x) {
        int segment = 0;
        while (segment < firstOf[1] - 1 && x[segment] == widths[segment]) {
            segment++;
        }
        return segment;
    }

    /** Of an entry of {@link #slopes}, whose segment stands at {@code at}. */
    double slope(int entry, double at) {
        return slopes.value[entry] + 2 * bends[entry] * at;
    }
}
