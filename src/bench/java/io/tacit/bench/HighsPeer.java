package io.tacit.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The peer: HiGHS with its default settings, on the usual linear program with an angle for each bus. The model crosses
 * into native code in one call, so that OR-Tools adds little to its time.
 */
final class HighsPeer {
    static {
        Loader.loadNativeLibraries();
    }

    private final MPModelProto.Builder model = MPModelProto.newBuilder();
    private final Map<String, Integer> angleOf = new HashMap<>();
    private final List<Map<Integer, Double>> balances = new ArrayList<>();
    private final double[] demand;
    private final double baseMva;

    private HighsPeer(Grid grid) {
        baseMva = grid.baseMva();
        demand = new double[grid.buses().size()];
        for (Bus bus : grid.buses()) {
            if (bus.inService()) {
                double range = bus.reference() ? 0 : Double.POSITIVE_INFINITY;
                demand[balances.size()] = (bus.loadMw() + bus.shuntMw()) / baseMva;
                angleOf.put(bus.id(), variable(-range, range, 0));
                balances.add(new TreeMap<>());
            }
        }
        grid.generators().stream()
                .filter(unit -> unit.inService() && angleOf.containsKey(unit.bus()))
                .forEach(this::add);
        grid.branches().stream()
                .filter(branch -> branch.inService()
                        && angleOf.containsKey(branch.fromBus())
                        && angleOf.containsKey(branch.toBus()))
                .forEach(this::add);
        for (int bus = 0; bus < balances.size(); bus++) {
            constrain(balances.get(bus), demand[bus], demand[bus]);
        }
    }

    /** Through OR-Tools, HiGHS takes no quadratic costs. */
    static boolean takes(Grid grid) {
        return grid.generators().stream()
                .filter(Generator::inService)
                .allMatch(unit -> unit.cost() instanceof Curve.Quadratic cost && cost.bend() == 0);
    }

    /** The least cost per hour, or NaN when HiGHS reports none. */
    static double solve(Grid grid) {
        MPSolutionResponse response = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(new HighsPeer(grid).model)
                .setSolverType(MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING)
                .setSolverTimeLimitSeconds(120)
                .build());
        return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
                ? response.getObjectiveValue()
                : Double.NaN;
    }

    private void add(Generator unit) {
        int output = variable(
                unit.minMw() / baseMva, unit.maxMw() / baseMva, unit.cost().slopeAbove(0) * baseMva);
        model.setObjectiveOffset(model.getObjectiveOffset() + unit.cost().at(0));
        balances.get(angleOf.get(unit.bus())).put(output, 1.0);
    }

    /** One row carries both the rating and the angle limits. */
    private void add(Branch branch) {
        int from = angleOf.get(branch.fromBus());
        int to = angleOf.get(branch.toBus());
        double susceptance =
                1 / ((branch.reactancePu() == 0 ? Branch.TIE_REACTANCE_PU : branch.reactancePu()) * branch.tapRatio());
        double shift = Math.toRadians(branch.shiftDegrees());
        balances.get(from).merge(from, -susceptance, Double::sum);
        balances.get(from).merge(to, susceptance, Double::sum);
        balances.get(to).merge(from, susceptance, Double::sum);
        balances.get(to).merge(to, -susceptance, Double::sum);
        demand[from] -= susceptance * shift;
        demand[to] += susceptance * shift;
        double size = Math.abs(susceptance);
        double lower =
                Math.max(size * shift - branch.ratingMw() / baseMva, size * Math.toRadians(branch.minAngleDegrees()));
        double upper =
                Math.min(size * shift + branch.ratingMw() / baseMva, size * Math.toRadians(branch.maxAngleDegrees()));
        if (from != to && (Double.isFinite(lower) || Double.isFinite(upper))) {
            constrain(new TreeMap<>(Map.of(from, size, to, -size)), lower, upper);
        }
    }

    private int variable(double lower, double upper, double cost) {
        model.addVariable(MPVariableProto.newBuilder()
                .setLowerBound(lower)
                .setUpperBound(upper)
                .setObjectiveCoefficient(cost));
        return model.getVariableCount() - 1;
    }

    private void constrain(Map<Integer, Double> terms, double lower, double upper) {
        model.addConstraint(MPConstraintProto.newBuilder()
                .addAllVarIndex(terms.keySet())
                .addAllCoefficient(terms.values())
                .setLowerBound(lower)
                .setUpperBound(upper));
    }
}
