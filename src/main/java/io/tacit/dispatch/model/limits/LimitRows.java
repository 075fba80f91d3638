package io.tacit.dispatch.model.limits;

import io.tacit.agents.Constraint;
import io.tacit.agents.Coupling;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.IslandReach;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.Worst;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A window's limits as rows over its units' quantities, made only when a solver asks for them. */
public final class LimitRows implements Coupling<LimitRows.Row> {
    /** An overload above this gets a row. */
    static final double OVERLOAD_MW = 1e-5;

    /** A limit as the solvers take it: over the units that can move, and divided by its scale. */
    public final class Row implements Constraint {
        private final Limit limit;
        private final double scale;

        /** What the fixed units leave for the others; NaN until the weights have been worked out. */
        private double bound = Double.NaN;

        private Row(Limit limit) {
            this.limit = limit;
            scale = limit.scale(window);
        }

        public Limit limit() {
            return limit;
        }

        @Override
        public boolean equality() {
            return limit.equality();
        }

        @Override
        public boolean screened() {
            return limit instanceof FlowLimit && !limit.equality();
        }

        @Override
        public int firstQuantity() {
            return Math.max(limit.stage(), 0) * perStage;
        }

        @Override
        public double[][] weights() {
            Limit.Weights given = limit.weights(window);
            boolean whole = limit.stage() == Limit.WHOLE;
            double[][] weights = new double[whole ? window.quantityCount() : perStage][window.units.size()];
            double left = limit.bound(window) / scale;
            for (int k = 0; k < weights.length; k++) {
                double factor = (whole ? window.weight(k / perStage) : 1) / scale;
                for (int unit = 0; unit < weights[k].length; unit++) {
                    weights[k][unit] = factor * given.of(k % perStage, window.units.get(unit));
                }
                for (int unit = 0; unit < fixedQuantities.length; unit++) {
                    left -= factor
                            * given.of(k % perStage, window.fixed.get(unit))
                            * fixedQuantities[unit][firstQuantity() + k];
                }
            }
            bound = limit instanceof Balance balance && window.tangent(balance.stage()) == null
                    ? withinReach(balance, left)
                    : left;
            return weights;
        }

        @Override
        public double bound() {
            if (Double.isNaN(bound)) {
                weights();
            }
            return bound;
        }

        @Override
        public double tolerance() {
            return window.linearisation.looseness() * limit.tolerance(window) / scale;
        }

        @Override
        public double penalty() {
            return penalties.applyAsDouble(limit) * weightOf(limit);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Row row && limit.equals(row.limit);
        }

        @Override
        public int hashCode() {
            return limit.hashCode();
        }
    }

    private final Window window;
    private final int perStage;
    private final ToDoubleFunction<Limit> penalties;
    private final WarmStart start;

    /** By stage; empty without N-1. */
    private final List<ContingencyScreen> contingencies = new ArrayList<>();

    private final boolean pricesContingencies;
    private final double[][] fixedQuantities;
    private final IslandReach reach;

    /** The quantities last asked about, and by stage their injections and flows. */
    private double[][] asked = {};

    private final double[][] injections;
    private final double[][] flows;

    /**
     * The limits under other rules than the request's.
     *
     * @param penalties what a unit of each limit's excess costs per hour: infinity for a hard limit, and 0 leaves it out
     */
    public LimitRows(Window window, ToDoubleFunction<Limit> penalties, WarmStart start) {
        this.window = window;
        this.penalties = penalties;
        this.start = start;
        perStage = window.layout.size();
        double penalty = window.study.request.security() == DispatchRequest.Security.N_1
                ? penalties.applyAsDouble(new ContingencyLimit(0, 0, 0, 0, 1, 0))
                : 0;
        pricesContingencies = penalty > 0 && Double.isFinite(penalty);
        for (int stage = 0; penalty > 0 && stage < window.stages(); stage++) {
            contingencies.add(new ContingencyScreen(
                    window.interval(stage),
                    stage,
                    pricesContingencies,
                    stage == 0 ? new BitSet() : contingencies.get(0).suspects));
        }
        fixedQuantities = window.fixed.stream()
                .map(unit -> unit.program().quantities(unit.program().lowerBounds()))
                .toArray(double[][]::new);
        reach = new IslandReach(window.inputs, window.units);
        injections = new double[window.stages()][];
        flows = new double[window.stages()][];
    }

    public static LimitRows of(Window window, WarmStart start) {
        return new LimitRows(window, limit -> limit.penalty(window), start);
    }

    private double weightOf(Limit limit) {
        return limit.stage() == Limit.WHOLE ? 1 : window.weight(limit.stage());
    }

    /** The balance's demand, brought within the units' reach if only rounding puts it outside. */
    private double withinReach(Balance balance, double demand) {
        int island = balance.island(window);
        double reachable = Math.min(
                Math.max(demand, reach.leastMw(balance.stage(), island)), reach.mostMw(balance.stage(), island));
        return Math.abs(reachable - demand) <= 2 * Interval.ROUNDING_MW ? reachable : demand;
    }

    @Override
    public Map<Row, Double> start(double typicalCost) {
        List<Limit> limits = new ArrayList<>(window.standingLimits());
        for (int stage = 0; stage < window.stages(); stage++) {
            for (String key : start.keys(stage)) {
                flowOf(key, stage).ifPresent(limits::add);
            }
        }
        Map<Row, Double> rows = new LinkedHashMap<>();
        for (Limit limit : limits) {
            Row row = new Row(limit);
            if (row.penalty() > 0) {
                rows.put(
                        row,
                        row.scale * weightOf(limit) * start.price(limit, limit instanceof Balance ? -typicalCost : 0));
            }
        }
        return rows;
    }

    @Override
    public boolean warm() {
        return !start.prices().isEmpty();
    }

    @Override
    public boolean needsPlans() {
        return window.units.stream().anyMatch(unit -> unit.program().shownBy().isEmpty());
    }

    /** The flow limit that a key names, if this stage has it. */
    private Optional<FlowLimit> flowOf(String key, int stage) {
        String[] words = key.split(" ", -1);
        int[] numbers = Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
        Optional<FlowLimit> flow = Optional.empty();
        if (words[0].equals("branch") && window.interval(stage).network.inService(numbers[0])) {
            flow = Optional.of(BranchLimit.of(window, stage, numbers[0], numbers[1]));
        } else if (words[0].equals("group")
                && numbers[0] < window.study.request.branchGroups().size()) {
            flow = Optional.of(GroupLimit.of(window.study, stage, numbers[0], numbers[1]));
        } else if (words[0].equals("pair") && !contingencies.isEmpty()) {
            flow = contingencies.get(stage).pair(numbers[0], numbers[1], numbers[2]);
        }
        return flow.filter(limit -> Double.isFinite(limit.boundMw()));
    }

    /** A stage's contingencies are screened only once its limits with nothing lost are all held or met. */
    @Override
    public List<Row> violated(double[][] quantities, Set<Row> held, int most) {
        lookAt(quantities);
        Set<Limit> limits = new HashSet<>();
        held.forEach(row -> limits.add(row.limit));
        Worst<Limit> worst = new Worst<>(most);
        for (int stage = 0; stage < flows.length; stage++) {
            List<FlowLimit> broken = needingRows(overloads(stage), flows[stage], limits);
            if (broken.isEmpty() && !contingencies.isEmpty()) {
                broken = contingencies.get(stage).broken(flows[stage], limits);
            }
            for (FlowLimit limit : broken) {
                worst.offer(limit, limit.excessMw(flows[stage]));
            }
        }
        return worst.list().stream().map(Row::new).toList();
    }

    /** The branches that are overloaded, and every group. */
    private List<FlowLimit> overloads(int stage) {
        Network network = window.interval(stage).network;
        double[] mw = flows[stage];
        List<FlowLimit> overloads = new ArrayList<>();
        for (int branch = 0; branch < mw.length; branch++) {
            if (mw[branch] > network.maxFlow(branch)) {
                overloads.add(BranchLimit.of(window, stage, branch, 1));
            }
            if (mw[branch] < network.minFlow(branch)) {
                overloads.add(BranchLimit.of(window, stage, branch, -1));
            }
        }
        overloads.addAll(GroupLimit.all(window.study, stage));
        return overloads;
    }

    /** Those that the flows break and that are not held. */
    static List<FlowLimit> needingRows(Collection<? extends FlowLimit> limits, double[] flowsMw, Set<Limit> held) {
        List<FlowLimit> needing = new ArrayList<>();
        for (FlowLimit limit : limits) {
            if (limit.excessMw(flowsMw) > OVERLOAD_MW && !held.contains(limit)) {
                needing.add(limit);
            }
        }
        return needing;
    }

    @Override
    public Map<Row, List<Row>> splits(double[][] quantities, List<Row> held) {
        Map<Row, List<Row>> splits = new LinkedHashMap<>();
        if (pricesContingencies) {
            lookAt(quantities);
            for (Row row : held) {
                List<ContingencySum> parts = row.limit instanceof ContingencySum sum
                        ? ContingencyScreen.split(sum, flows[sum.stage()])
                        : List.of();
                if (!parts.isEmpty()) {
                    splits.put(row, parts.stream().map(Row::new).toList());
                }
            }
        }
        return splits;
    }

    /** For a solver's log: the largest of any stage and island. */
    public double balanceErrorMw(double[][] quantities) {
        lookAt(quantities);
        double worst = 0;
        for (int stage = 0; stage < flows.length; stage++) {
            double[] mw = injections[stage];
            LossPoint tangent = window.tangent(stage);
            for (double surplus :
                    tangent == null ? window.interval(stage).byIsland(bus -> mw[bus]) : tangent.surplusAt(mw)) {
                worst = Math.max(worst, Math.abs(surplus));
            }
        }
        return worst;
    }

    /** Likewise, with nothing lost. */
    public double worstOverloadMw(double[][] quantities) {
        lookAt(quantities);
        double worst = 0;
        for (int stage = 0; stage < flows.length; stage++) {
            for (FlowLimit limit : overloads(stage)) {
                worst = Math.max(worst, limit.excessMw(flows[stage]));
            }
        }
        return worst;
    }

    /** Nobody changes quantities that have been passed on, so the same array has the same flows. */
    private void lookAt(double[][] quantities) {
        if (quantities == asked) {
            return;
        }
        asked = quantities;
        for (int stage = 0; stage < flows.length; stage++) {
            LossPoint tangent = window.tangent(stage);
            double[] mw = window.interval(stage).injectionsOfDemand();
            for (int k = 0; k < perStage; k++) {
                int quantity = stage * perStage + k;
                for (int unit = 0; unit < window.units.size(); unit++) {
                    inject(mw, window.siteOf(k, window.units.get(unit)), quantities[quantity][unit]);
                }
                for (int unit = 0; unit < fixedQuantities.length; unit++) {
                    inject(mw, window.siteOf(k, window.fixed.get(unit)), fixedQuantities[unit][quantity]);
                }
            }
            injections[stage] = tangent == null ? window.interval(stage).byBus(mw) : mw;
            flows[stage] =
                    tangent == null ? window.interval(stage).network.flows(injections[stage]) : tangent.flowsAt(mw);
        }
    }

    private static void inject(double[] injections, int bus, double mw) {
        if (bus >= 0) {
            injections[bus] += mw;
        }
    }

    /** The rows' multipliers as those of single limits, in the limits' own units. */
    public static Map<Limit, Double> byLimit(Map<Row, Double> byRow) {
        Map<Limit, Double> multipliers = new LinkedHashMap<>();
        byRow.forEach((row, multiplier) ->
                row.limit.singly().forEach(limit -> multipliers.merge(limit, multiplier / row.scale, Double::sum)));
        return multipliers;
    }
}
