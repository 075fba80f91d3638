package io.tacit.powerflow;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A grid's branches in service, factorised once. Every answer is one sparse solve; nothing dense is held. Each
 * island's reference bus takes up whatever its other buses leave unbalanced.
 */
public final class Network {
    /** Below this share of a transfer left for other paths, the loss of a branch leaves the equations singular. */
    private static final double LEAST_DETOUR = 1e-10;

    private final Map<String, Integer> busIndex = new HashMap<>();
    private final int[] from;
    private final int[] to;
    private final BitSet live = new BitSet();
    /** MW per radian; 0 for a branch that is out. */
    private final double[] susceptance;
    /** The flow that a phase shift drives at equal angles, in MW. */
    private final double[] shiftFlow;

    /** The MW lost for each MW² of flow; 0 for a branch that is out. */
    private final double[] resistance;

    private final double[] minFlow;
    private final double[] maxFlow;
    private final Islands islands;
    private final SparseLu matrix;

    /**
     * Leaves out the branches in {@code outages}, besides those out of service.
     *
     * @throws InputException when reactances cancel, so that the flows have no solution
     */
    public Network(Grid grid, BitSet outages) {
        List<Bus> buses = grid.buses();
        for (int bus = 0; bus < buses.size(); bus++) {
            busIndex.put(buses.get(bus).id(), bus);
        }
        int branches = grid.branches().size();
        from = new int[branches];
        to = new int[branches];
        susceptance = new double[branches];
        shiftFlow = new double[branches];
        resistance = new double[branches];
        minFlow = new double[branches];
        maxFlow = new double[branches];
        for (int b = 0; b < branches; b++) {
            Branch branch = grid.branches().get(b);
            from[b] = busIndex(branch.fromBus());
            to[b] = busIndex(branch.toBus());
            minFlow[b] = Double.NEGATIVE_INFINITY;
            maxFlow[b] = Double.POSITIVE_INFINITY;
            if (branch.inService()
                    && !outages.get(b)
                    && buses.get(from[b]).inService()
                    && buses.get(to[b]).inService()) {
                connect(b, branch, grid.baseMva());
            }
        }
        islands = new Islands(buses, from, to, live);
        matrix = factorise();
    }

    private void connect(int b, Branch branch, double baseMva) {
        live.set(b);
        double reactance = branch.reactancePu() == 0 ? Branch.TIE_REACTANCE_PU : branch.reactancePu();
        susceptance[b] = baseMva / (reactance * branch.tapRatio());
        shiftFlow[b] = -susceptance[b] * Math.toRadians(branch.shiftDegrees());
        resistance[b] = Math.max(Objects.requireNonNullElse(branch.resistancePu(), 0.0), 0) / baseMva;
        double atLeastAngle = susceptance[b] * Math.toRadians(branch.minAngleDegrees()) + shiftFlow[b];
        double atGreatestAngle = susceptance[b] * Math.toRadians(branch.maxAngleDegrees()) + shiftFlow[b];
        minFlow[b] = Math.max(-branch.ratingMw(), Math.min(atLeastAngle, atGreatestAngle));
        maxFlow[b] = Math.min(branch.ratingMw(), Math.max(atLeastAngle, atGreatestAngle));
    }

    private SparseLu factorise() {
        SparseLu.Builder builder = new SparseLu.Builder(buses(), 4 * from.length + buses());
        for (int bus = 0; bus < buses(); bus++) {
            if (grounded(bus)) {
                builder.add(bus, bus, 1);
            }
        }
        for (int b = live.nextSetBit(0); b >= 0; b = live.nextSetBit(b + 1)) {
            stamp(builder, from[b], to[b], susceptance[b]);
            stamp(builder, to[b], from[b], susceptance[b]);
        }
        return builder.factorise()
                .orElseThrow(() -> new InputException(
                        "branches", "positive and negative reactances cancel exactly, so the flows have no solution"));
    }

    private void stamp(SparseLu.Builder builder, int bus, int other, double value) {
        if (!grounded(bus)) {
            builder.add(bus, bus, value);
            if (!grounded(other)) {
                builder.add(bus, other, -value);
            }
        }
    }

    /** Whether the bus's angle is held at 0. */
    private boolean grounded(int bus) {
        return islandOf(bus) < 0 || referenceOf(islandOf(bus)) == bus;
    }

    public int busIndex(String id) {
        Integer index = busIndex.get(id);
        if (index == null) {
            throw new InputException("bus " + id, "the grid has no such bus");
        }
        return index;
    }

    public int buses() {
        return islands.islandOf.length;
    }

    public int islands() {
        return islands.referenceOf.length;
    }

    /** −1 for a bus out of service. */
    public int islandOf(int bus) {
        return islands.islandOf[bus];
    }

    public int referenceOf(int island) {
        return islands.referenceOf[island];
    }

    public boolean inService(int branch) {
        return live.get(branch);
    }

    /** The least flow that the rating and the angle limits allow, in MW. */
    public double minFlow(int branch) {
        return minFlow[branch];
    }

    public double maxFlow(int branch) {
        return maxFlow[branch];
    }

    /** Each branch's flow in MW, for each bus's output less its demand. */
    public double[] flows(double[] injectionsMw) {
        double[] angles = injectionsMw.clone();
        for (int b = 0; b < from.length; b++) {
            angles[from[b]] -= shiftFlow[b];
            angles[to[b]] += shiftFlow[b];
        }
        double[] flows = flowsAt(solve(angles));
        for (int b = 0; b < flows.length; b++) {
            flows[b] += shiftFlow[b];
        }
        return flows;
    }

    /** By bus: how much {@code Σ factors[i] · flow(branches[i])} rises with one MW sent from there to the reference. */
    public double[] shiftFactors(int[] branches, double[] factors) {
        double[] weights = new double[buses()];
        for (int i = 0; i < branches.length; i++) {
            int b = branches[i];
            weights[from[b]] += factors[i] * susceptance[b];
            weights[to[b]] -= factors[i] * susceptance[b];
        }
        return solve(weights);
    }

    /** The same for a weight on every branch. */
    double[] shiftFactors(double[] byBranch) {
        double[] weights = new double[buses()];
        for (int b = 0; b < from.length; b++) {
            weights[from[b]] += byBranch[b] * susceptance[b];
            weights[to[b]] -= byBranch[b] * susceptance[b];
        }
        return solve(weights);
    }

    /** By branch, for a change by bus, which it overwrites. */
    double[] flowChanges(double[] changesMw) {
        return flowsAt(solve(changesMw));
    }

    double resistance(int branch) {
        return resistance[branch];
    }

    double lossMw(int branch, double flowMw) {
        return resistance[branch] * flowMw * flowMw;
    }

    int islandOfBranch(int branch) {
        return islandOf(from[branch]);
    }

    void drawAtBothEnds(int branch, double mw, double[] injectionsMw) {
        injectionsMw[from[branch]] -= mw;
        injectionsMw[to[branch]] -= mw;
    }

    double sumAtBothEnds(int branch, double[] byBus) {
        return byBus[from[branch]] + byBus[to[branch]];
    }

    /** By branch: the share of the lost branch's flow that it takes over. Empty when the loss would split an island. */
    public Optional<double[]> outageFactors(int lost) {
        if (islands.bridges.get(lost)) {
            return Optional.empty();
        }
        double[] transfer = new double[buses()];
        transfer[from[lost]] += 1;
        transfer[to[lost]] -= 1;
        double[] factors = flowsAt(solve(transfer));
        double detour = 1 - factors[lost];
        if (Math.abs(detour) < LEAST_DETOUR) {
            return Optional.empty();
        }
        double scale = 1 / detour;
        for (int b = 0; b < factors.length; b++) {
            factors[b] *= scale;
        }
        factors[lost] = -1;
        return Optional.of(factors);
    }

    private double[] solve(double[] vector) {
        for (int reference : islands.referenceOf) {
            vector[reference] = 0;
        }
        matrix.solve(vector);
        return vector;
    }

    private double[] flowsAt(double[] angles) {
        double[] flows = new double[from.length];
        for (int b = 0; b < flows.length; b++) {
            flows[b] = susceptance[b] * (angles[from[b]] - angles[to[b]]);
        }
        return flows;
    }
}
