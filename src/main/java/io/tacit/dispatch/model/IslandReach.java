package io.tacit.dispatch.model;

import java.util.Arrays;
import java.util.List;

/** The least and the most that some units can together put into each island, by their variables' bounds alone. */
public final class IslandReach {
    private final double[][] least;
    private final double[][] most;

    public IslandReach(WindowInputs inputs, List<Unit> units) {
        least = new double[inputs.stages()][];
        most = new double[inputs.stages()][];
        Arrays.setAll(
                least, stage -> new double[inputs.intervals().get(stage).network.islands()]);
        Arrays.setAll(most, stage -> new double[least[stage].length]);
        int perStage = inputs.layout().size();
        for (Unit unit : units) {
            double[] low = unit.program().reach(false);
            double[] high = unit.program().reach(true);
            for (int k = 0; k < low.length; k++) {
                int bus = inputs.layout().busOf(k % perStage, unit);
                if (bus >= 0) {
                    int island = inputs.intervals().get(k / perStage).network.islandOf(bus);
                    least[k / perStage][island] += low[k];
                    most[k / perStage][island] += high[k];
                }
            }
        }
    }

    public double leastMw(int stage, int island) {
        return least[stage][island];
    }

    public double mostMw(int stage, int island) {
        return most[stage][island];
    }
}
