package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Output equals demand and losses in the island of this reference bus. */
public record Balance(int stage, int reference) implements Limit {
    /** Of each island in which something can move. */
    public static List<Balance> all(Window window) {
        List<BitSet> islands =
                Stream.generate(BitSet::new).limit(window.stages()).toList();
        for (Unit unit : window.units) {
            for (UnitProgram.Variable variable : unit.program().variables()) {
                if (variable.upper() > variable.lower() && !variable.terms().isEmpty() && unit.bus() >= 0) {
                    Network network = window.interval(variable.stage()).network;
                    islands.get(variable.stage()).set(network.islandOf(unit.bus()));
                    islands.get(variable.stage())
                            .set(network.islandOf(unit.farBus() >= 0 ? unit.farBus() : unit.bus()));
                }
            }
        }
        List<Balance> all = new ArrayList<>();
        for (int stage = 0; stage < window.stages(); stage++) {
            for (int island : islands.get(stage).stream().toArray()) {
                all.add(new Balance(stage, window.interval(stage).network.referenceOf(island)));
            }
        }
        return all;
    }

    public int island(Window window) {
        return window.interval(stage).network.islandOf(reference);
    }

    @Override
    public String key() {
        return "balance " + reference;
    }

    @Override
    public String label(Window window) {
        return "balance at " + window.interval(stage).busId(reference);
    }

    @Override
    public Measure measure() {
        return Measure.BALANCE;
    }

    @Override
    public boolean equality() {
        return true;
    }

    @Override
    public Weights weights(Window window) {
        double[] bySite = bySite(window);
        return (quantity, unit) -> {
            int site = window.siteOf(quantity, unit);
            return site >= 0 ? bySite[site] : 0;
        };
    }

    /** How much of one MW reaches the reference bus. */
    private double[] bySite(Window window) {
        Interval interval = window.interval(stage);
        LossPoint tangent = window.tangent(stage);
        int island = island(window);
        double[] weights = new double[interval.sites()];
        for (int site = 0; site < weights.length; site++) {
            if (interval.islandOf(site) == island) {
                weights[site] = tangent == null ? 1 : tangent.deliveryFactors()[site];
            }
        }
        return weights;
    }

    @Override
    public double bound(Window window) {
        Interval interval = window.interval(stage);
        LossPoint tangent = window.tangent(stage);
        return tangent == null
                ? interval.byIsland(bus -> interval.demandMw[bus])[island(window)]
                : tangent.weighOutputs(bySite(window)) - tangent.surplusAt(tangent.injectionsMw)[island(window)];
    }

    @Override
    public double excess(Schedule schedule) {
        return schedule.surplusMw(stage)[island(schedule.window)];
    }

    @Override
    public void value(Window window, double multiplier, Valuation into) {
        into.energy(stage, island(window), 0 - multiplier);
    }
}
