package io.tacit.dispatch.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes a {@link UnitProgram}, stage by stage. */
public final class ProgramBuilder {
    /** A limit that the variables' bounds pass by less than this is left out. */
    private static final double ROUNDING_MW = 1e-9;

    private final double[] weights;
    private final int perStage;
    private final List<UnitProgram.Variable> variables = new ArrayList<>();
    private final List<UnitProgram.OwnLimit> limits = new ArrayList<>();

    /** A weighted sum of variables, on its way to being a limit. */
    public final class Sum {
        private final Map<Integer, Double> factors = new TreeMap<>();

        public Sum plus(double factor, int variable) {
            factors.merge(variable, factor, Double::sum);
            return this;
        }

        /** Of {@code count} variables in a row. */
        public Sum plus(double factor, int first, int count) {
            IntStream.range(first, first + count).forEach(variable -> plus(factor, variable));
            return this;
        }

        public void atMost(double upper) {
            between(Double.NEGATIVE_INFINITY, upper);
        }

        /** Returns the limit's position, or −1 if it is an inequality that can never bind. */
        public int between(double lower, double upper) {
            double least = 0;
            double most = 0;
            int stage = 0;
            for (Map.Entry<Integer, Double> part : factors.entrySet()) {
                UnitProgram.Variable variable = variables.get(part.getKey());
                least += Math.min(part.getValue() * variable.lower(), part.getValue() * variable.upper());
                most += Math.max(part.getValue() * variable.lower(), part.getValue() * variable.upper());
                stage = Math.max(stage, variable.stage());
            }
            if (lower < upper && least >= lower - ROUNDING_MW && most <= upper + ROUNDING_MW) {
                return -1;
            }
            limits.add(new UnitProgram.OwnLimit(
                    stage,
                    factors.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    factors.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    lower,
                    upper));
            return limits.size() - 1;
        }
    }

    public ProgramBuilder(double[] weights, int perStage) {
        this.weights = weights;
        this.perStage = perStage;
    }

    /** Returns the variable's position. */
    public int add(UnitProgram.Variable variable) {
        variables.add(variable);
        return variables.size() - 1;
    }

    /** The same for one with no charges, which starts as near to 0 as it can. */
    public int add(int stage, double lower, double upper, UnitProgram.Priced priced, UnitProgram.Term... terms) {
        return add(new UnitProgram.Variable(
                stage, lower, upper, Math.min(Math.max(0, lower), upper), priced, List.of(), List.of(terms)));
    }

    /** Tiers of reserve of these widths, from a quantity on. Returns the position of the first. */
    public int addTiers(int stage, List<Double> widthsMw, int firstQuantity) {
        int first = variables.size();
        for (int tier = 0; tier < widthsMw.size(); tier++) {
            add(
                    stage,
                    0,
                    widthsMw.get(tier),
                    UnitProgram.Priced.AS_RESERVE,
                    UnitProgram.Term.itself(firstQuantity + tier));
        }
        return first;
    }

    public Sum sum() {
        return new Sum();
    }

    public UnitProgram build(boolean typical) {
        return new UnitProgram(weights, perStage, List.copyOf(variables), List.copyOf(limits), typical);
    }
}
