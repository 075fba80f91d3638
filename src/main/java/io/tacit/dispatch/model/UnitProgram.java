package io.tacit.dispatch.model;

import io.tacit.dispatch.Terms;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * All that the operator knows of a unit over a window: bounded variables, linear limits of its own, and the quantities
 * through which it meets the other units. Its {@link Offer} adds the cost.
 *
 * @param weights by stage: what a cost per hour counts for
 * @param perStage how many quantities the {@link Layout} has
 * @param variables in order of stage
 * @param limits in order of the last stage that they touch
 * @param typical whether its cost is a guide to the usual price, as that of lost load is not
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record UnitProgram(
        double[] weights, int perStage, List<Variable> variables, List<OwnLimit> limits, boolean typical) {
    private static final Curve ITSELF = new Curve.Quadratic(0, 1, 0);

    /** The part of the offer that prices a variable. */
    public enum Priced {
        NOT,
        AS_ENERGY,
        AS_RESERVE
    }

    /** A variable's part in one quantity of its stage. Only a convex one in a cap may be curved. */
    public record Term(int quantity, Curve curve) {
        public static Term itself(int quantity) {
            return new Term(quantity, ITSELF);
        }

        public static Term times(double factor, int quantity) {
            return new Term(quantity, new Curve.Quadratic(0, factor, 0));
        }
    }

    /** Its bounds are finite. {@code charges} are its emissions that the request prices. */
    public record Variable(
            int stage,
            double lower,
            double upper,
            double start,
            Priced priced,
            List<Terms.Charge> charges,
            List<Term> terms) {
        Variable within(double least, double most) {
            return new Variable(stage, least, most, Math.min(Math.max(start, least), most), priced, charges, terms);
        }

        /** Its bounds, and between them every value at which the cost or one of its curves has a kink, in rising order. */
        public double[] breakpoints(Curve cost) {
            List<Double> kinks = new ArrayList<>(cost.kinksMw());
            for (Term term : terms) {
                kinks.addAll(term.curve().kinksMw());
            }
            for (Terms.Charge charge : charges) {
                kinks.addAll(charge.emission().kinksMw());
            }
            Collections.sort(kinks);
            double[] points = new double[kinks.size() + 2];
            int count = 0;
            points[count++] = lower;
            for (double kink : kinks) {
                if (kink > points[count - 1] && kink < upper) {
                    points[count++] = kink;
                }
            }
            points[count++] = upper;
            return Arrays.copyOf(points, count);
        }

        /** Per hour. */
        public double chargesAt(double value) {
            double total = 0;
            for (Terms.Charge charge : charges) {
                total += charge.pricePerTonne() * charge.emission().at(value);
            }
            return total;
        }

        /** The derivative of a cost and the charges, just above a value. */
        public double slopeAbove(Curve cost, double value) {
            double slope = cost.slopeAbove(value);
            for (Terms.Charge charge : charges) {
                slope += charge.pricePerTonne() * charge.emission().slopeAbove(value);
            }
            return slope;
        }

        /** Half the second derivative of the same. */
        public double bend(Curve cost) {
            double bend = cost.bend();
            for (Terms.Charge charge : charges) {
                bend += charge.pricePerTonne() * charge.emission().bend();
            }
            return bend;
        }
    }

    /** {@code lower ≤ Σ factor · variable ≤ upper}, in MW. One bound may be infinite. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record OwnLimit(int stage, int[] variables, double[] factors, double lower, double upper) {
        public double sum(double[] values) {
            double sum = 0;
            for (int i = 0; i < variables.length; i++) {
                sum += factors[i] * values[variables[i]];
            }
            return sum;
        }

        /** Negative while it is met with room to spare. */
        public double excess(double[] values) {
            double sum = sum(values);
            return Math.max(sum - upper, lower - sum);
        }
    }

    public int stages() {
        return weights.length;
    }

    public boolean movable() {
        for (Variable variable : variables) {
            if (variable.upper > variable.lower) {
                return true;
            }
        }
        return false;
    }

    /** By stage and then quantity. */
    public double[] quantities(double[] values) {
        double[] quantities = new double[stages() * perStage];
        for (int v = 0; v < values.length; v++) {
            Variable variable = variables.get(v);
            for (Term term : variable.terms) {
                quantities[variable.stage * perStage + term.quantity] += term.curve.at(values[v]);
            }
        }
        return quantities;
    }

    public double[] lowerBounds() {
        double[] bounds = new double[variables.size()];
        Arrays.setAll(bounds, v -> variables.get(v).lower);
        return bounds;
    }

    /** The least or the most of each quantity that the variables' bounds allow, if its curves are straight. */
    public double[] reach(boolean most) {
        double[] reach = new double[stages() * perStage];
        for (Variable variable : variables) {
            for (Term term : variable.terms) {
                double atLower = term.curve.at(variable.lower);
                double atUpper = term.curve.at(variable.upper);
                reach[variable.stage * perStage + term.quantity] +=
                        most ? Math.max(atLower, atUpper) : Math.min(atLower, atUpper);
            }
        }
        return reach;
    }

    /** By variable: the quantity that is that variable and nothing else. Empty if some variable has none. */
    public Optional<int[]> shownBy() {
        int[] parts = new int[stages() * perStage];
        int[] shown = new int[variables.size()];
        for (int v = 0; v < shown.length; v++) {
            Variable variable = variables.get(v);
            if (variable.terms.isEmpty() || !variable.terms.get(0).curve.equals(ITSELF)) {
                return Optional.empty();
            }
            shown[v] = variable.stage * perStage + variable.terms.get(0).quantity;
            if (parts[shown[v]]++ > 0) {
                return Optional.empty();
            }
        }
        return Optional.of(shown);
    }

    UnitProgram startingAt(double[] values) {
        return mapped((v, old) -> new Variable(
                old.stage,
                old.lower,
                old.upper,
                Math.min(Math.max(values[v], old.lower), old.upper),
                old.priced,
                old.charges,
                old.terms));
    }

    /** With some variables held at their lower bounds. */
    public UnitProgram closing(BitSet closed) {
        return mapped((v, old) -> closed.get(v) ? old.within(old.lower, old.lower) : old);
    }

    public UnitProgram withoutCharges() {
        return mapped(
                (v, old) -> new Variable(old.stage, old.lower, old.upper, old.start, old.priced, List.of(), old.terms));
    }

    private UnitProgram mapped(BiFunction<Integer, Variable, Variable> change) {
        return new UnitProgram(
                weights,
                perStage,
                IntStream.range(0, variables.size())
                        .mapToObj(v -> change.apply(v, variables.get(v)))
                        .toList(),
                limits,
                typical);
    }
}
