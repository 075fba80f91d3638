package io.tacit.dispatch.audit;

import io.tacit.dispatch.Owners;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.Window;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a solution's multipliers make each quantity worth to each unit. Inside, prices are times their stage's weight. */
public final class Prices {
    /** The schedule's, each with its prices. */
    public final List<Schedule.Plan> plans = new ArrayList<>();

    private final Schedule schedule;
    private final Window window;

    /** By stage and island; NaN where nothing can move. */
    private final double[][] energy;

    /** By stage and site. */
    private final double[][] congestion;

    public Prices(Schedule schedule, Solution solution, RemoteAccounts remote) {
        this.schedule = schedule;
        window = schedule.window;
        int perStage = window.layout.size();
        energy = new double[window.stages()][];
        congestion = new double[window.stages()][];
        double[][] ofFlows =
                new double[window.stages()][window.study.grid.branches().size()];
        for (int stage = 0; stage < energy.length; stage++) {
            energy[stage] = new double[window.interval(stage).network.islands()];
            Arrays.fill(energy[stage], Double.NaN);
        }
        for (int u = 0; u < schedule.plans.size(); u++) {
            plans.add(schedule.plans
                    .get(u)
                    .priced(
                            new double[window.quantityCount()],
                            u < solution.ownMultipliers().length ? solution.ownMultipliers()[u] : new double[0]));
        }
        Limit.Valuation valuation = new Limit.Valuation() {
            @Override
            public void energy(int stage, int island, double price) {
                energy[stage][island] = price;
            }

            @Override
            public void flow(int stage, int branch, double cost) {
                ofFlows[stage][branch] -= cost;
            }

            @Override
            public void quantities(int stage, Limit.Weights cost) {
                for (Schedule.Plan plan : plans) {
                    for (int k = 0; k < perStage; k++) {
                        plan.prices()[stage * perStage + k] += cost.of(k, plan.unit());
                    }
                }
            }
        };
        solution.multipliers().forEach((limit, multiplier) -> limit.value(window, multiplier, valuation));
        int[] branches = IntStream.range(0, ofFlows[0].length).toArray();
        for (int stage = 0; stage < energy.length; stage++) {
            LossPoint losses = schedule.losses(stage);
            congestion[stage] = losses == null
                    ? window.interval(stage).network.shiftFactors(branches, ofFlows[stage])
                    : losses.shiftFactors(branches, ofFlows[stage]);
            priceOutputs(stage);
            raiseToNextMegawatt(stage, remote);
            priceOutputs(stage);
        }
    }

    private void priceOutputs(int stage) {
        int perStage = window.layout.size();
        for (Schedule.Plan plan : plans) {
            for (int k = 0; k < perStage; k++) {
                int site = window.siteOf(k, plan.unit());
                if (site >= 0) {
                    double island = energy[stage][window.interval(stage).islandOf(site)];
                    plan.prices()[stage * perStage + k] =
                            Double.isNaN(island) ? 0 : -(island * delivery(stage, site) + congestion[stage][site]);
                }
            }
        }
    }

    /**
     * When demand falls exactly on a step of the merit order, every price between the last MW's and the next one's is
     * optimal. A bus price is defined as the next one's; when no unit has another MW to give, as the last one's. An island
     * that a DC line touches keeps the solver's price.
     */
    private void raiseToNextMegawatt(int stage, RemoteAccounts remote) {
        Network network = window.interval(stage).network;
        Map<Integer, List<Schedule.Plan>> byIsland = new TreeMap<>();
        Set<Integer> linked = new HashSet<>();
        for (Schedule.Plan plan : plans.subList(0, window.units.size())) {
            Unit unit = plan.unit();
            if (unit.farBus() >= 0) {
                linked.addAll(List.of(network.islandOf(unit.bus()), network.islandOf(unit.farBus())));
            } else if (unit.bus() >= 0) {
                byIsland.computeIfAbsent(network.islandOf(unit.bus()), first -> new ArrayList<>())
                        .add(plan);
            }
        }
        byIsland.keySet().removeAll(linked);
        byIsland.forEach((island, members) -> energy[stage][island] += rise(stage, members, remote));
    }

    private double rise(int stage, List<Schedule.Plan> members, RemoteAccounts remote) {
        double rise = Double.POSITIVE_INFINITY;
        Map<String, Owners.Position> asked = new HashMap<>();
        for (Schedule.Plan plan : members) {
            double delivery = delivery(stage, window.siteOf(Layout.OUTPUT, plan.unit()));
            if (plan.unit().owner() == null) {
                rise = Math.min(rise, atReference(stage, plan, new UnitAudit(plan).leastMarginAbove(stage)));
            } else if (delivery <= 0) {
                return 0;
            } else if (Double.isFinite(
                    new UnitAudit(plan.unit().program(), Offer.linear(0), plan.values(), plan.prices(), new double[0])
                            .leastMarginAbove(stage))) {
                asked.put(
                        plan.unit().id(),
                        Owners.Position.of(plan.values(), plan.prices()).delivering(delivery));
            }
            if (rise <= 0) {
                return 0;
            }
        }
        rise = remote.leastMargin(stage, asked, rise);
        if (Double.isFinite(rise)) {
            return Math.max(rise, 0);
        }
        double fall = members.stream()
                .mapToDouble(plan -> plan.unit().owner() == null
                        ? atReference(stage, plan, new UnitAudit(plan).leastMarginBelow(stage))
                        : 0)
                .min()
                .orElse(0);
        return Double.isFinite(fall) ? -Math.max(fall, 0) : 0;
    }

    /** A unit's margin as one on the energy price; none if its output delivers nothing. */
    private double atReference(int stage, Schedule.Plan plan, double margin) {
        double delivery = delivery(stage, window.siteOf(Layout.OUTPUT, plan.unit()));
        return delivery > 0 ? margin / delivery : 0;
    }

    /** How much of one more MW at a site reaches its reference bus. */
    public double delivery(int stage, int site) {
        LossPoint losses = schedule.losses(stage);
        return losses == null ? 1 : losses.deliveryFactors()[site];
    }

    /** Per MWh at the island's reference bus; NaN where nothing can move. */
    public double energy(int stage, int island) {
        return energy[stage][island] / window.weight(stage);
    }

    /** Per MWh. */
    public double congestion(int stage, int bus) {
        return congestion[stage][bus] / window.weight(stage);
    }

    /** Per MWh; NaN where nothing can move. */
    public double atBus(int stage, int bus) {
        return energy(stage, window.interval(stage).network.islandOf(bus)) * delivery(stage, bus)
                + congestion(stage, bus);
    }
}
