package io.tacit.dispatch.model.units;

import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.IslandReach;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.grid.Branch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives every generator finite limits and a starting point. Limits beyond what the balance allows are drawn in, but stay
 * wide enough never to bind. They are the same in every stage, so they put no ramp out of reach.
 */
final class UsefulOutputs {
    /** With no limit both ways, stand-ins are this many times the island's demand and the finite limits. */
    private static final double STAND_IN_FACTOR = 100;

    /** By generator. */
    final double[] leastMw;

    final double[] mostMw;
    final double[] standInMw;

    /** By stage and generator: the same fraction of each range in an island, which meets its demand. */
    final double[][] startMw;

    private final WindowInputs inputs;

    /** {@code others} are the units that are no generators. */
    UsefulOutputs(WindowInputs inputs, List<@Nullable Capability[]> generators, List<Unit> others) {
        this.inputs = inputs;
        leastMw = new double[generators.size()];
        mostMw = new double[generators.size()];
        standInMw = new double[generators.size()];
        startMw = new double[inputs.stages()][generators.size()];
        Arrays.fill(leastMw, Double.POSITIVE_INFINITY);
        Arrays.fill(mostMw, Double.NEGATIVE_INFINITY);
        IslandReach reach = new IslandReach(inputs, others);
        for (int stage = 0; stage < inputs.stages(); stage++) {
            Interval interval = inputs.intervals().get(stage);
            Map<Integer, List<Capability>> byIsland = new TreeMap<>();
            for (@Nullable Capability[] stages : generators) {
                Capability unit = stages[stage];
                if (unit != null) {
                    byIsland.computeIfAbsent(interval.network.islandOf(unit.bus()), island -> new ArrayList<>())
                            .add(unit);
                }
            }
            double[] demand = interval.byIsland(bus -> interval.demandMw[bus]);
            double[] sheddable = interval.byIsland(bus -> Math.max(interval.demandMw[bus], 0));
            int at = stage;
            byIsland.forEach((island, members) -> widen(
                    at,
                    members,
                    demand[island],
                    demand[island] - sheddable[island] - reach.mostMw(at, island),
                    demand[island] - reach.leastMw(at, island)));
        }
    }

    /** The generators of one island must together give from {@code leastTotal} to {@code mostTotal}. */
    private void widen(int stage, List<Capability> members, double demand, double leastTotal, double mostTotal) {
        double standIn = standIn(members, Math.abs(mostTotal) + (mostTotal - leastTotal));
        double[] min = new double[members.size()];
        double[] max = new double[members.size()];
        Arrays.setAll(min, i -> Math.max(members.get(i).minMw(), -standIn));
        Arrays.setAll(max, i -> Math.min(members.get(i).maxMw(), standIn));
        double sumOfMin = Arrays.stream(min).sum();
        double sumOfMax = Arrays.stream(max).sum();
        double margin = 1 + (inputs.study().request.losses() ? 1 : 0.01) * Math.abs(mostTotal);
        for (int i = 0; i < min.length; i++) {
            double mostNeeded = Math.max(mostTotal - (sumOfMin - min[i]), min[i]) + margin;
            double leastNeeded = Math.min(leastTotal - (sumOfMax - max[i]), Math.min(max[i], 0)) - margin;
            max[i] = Math.min(max[i], mostNeeded);
            min[i] = Math.max(min[i], leastNeeded);
        }
        sumOfMin = Arrays.stream(min).sum();
        double range = Arrays.stream(max).sum() - sumOfMin;
        double fraction = range > 0 ? (demand - sumOfMin) / range : 0;
        for (int i = 0; i < min.length; i++) {
            int g = members.get(i).index();
            leastMw[g] = Math.min(leastMw[g], min[i]);
            mostMw[g] = Math.max(mostMw[g], max[i]);
            standInMw[g] = Math.max(standInMw[g], standIn);
            startMw[stage][g] = min[i] + fraction * (max[i] - min[i]);
        }
    }

    private double standIn(List<Capability> members, double demandMw) {
        double size = 1 + demandMw;
        boolean consumesWithoutLimit = false;
        for (Capability unit : members) {
            size += (Double.isFinite(unit.minMw()) ? Math.abs(unit.minMw()) : 0)
                    + (Double.isFinite(unit.maxMw()) ? Math.abs(unit.maxMw()) : 0);
            consumesWithoutLimit |= Double.isInfinite(unit.minMw());
        }
        if (consumesWithoutLimit) {
            size += inputs.study().grid.branches().stream()
                    .mapToDouble(Branch::ratingMw)
                    .filter(Double::isFinite)
                    .sum();
        }
        return STAND_IN_FACTOR * size;
    }
}
