package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.limits.GroupLimit;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What follows from the units' values alone: quantities, flows, losses and how far the limits are exceeded. The losses are
 * the true ones, unless the window has tangents.
 */
public final class Schedule {
    private static final double[] NONE = {};

    /**
     * A unit and what it does. The last two arrays are empty until it is priced, and in a best effort.
     *
     * @param quantities by stage and then quantity
     * @param prices what each quantity costs it, times the stage's weight
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Plan(Unit unit, double[] values, double[] quantities, double[] prices, double[] ownMultipliers) {
        public Plan priced(double[] given, double[] multipliers) {
            return new Plan(unit, values, quantities, given, multipliers);
        }

        public double reserveMw(Layout layout, int stage, DispatchRequest.Direction direction) {
            double sum = 0;
            for (int tier = 0; tier < layout.minutes(direction).size(); tier++) {
                sum += quantities[stage * layout.size() + layout.firstTier(direction) + tier];
            }
            return sum;
        }
    }

    public final Window window;

    /** The units that can move, then the fixed ones. */
    public final List<Plan> plans = new ArrayList<>();

    /** By stage. */
    private final double[][] surplusMw;

    private final double[][] flowsMw;
    private final @Nullable LossPoint[] losses;

    /** Each value is first brought inside its bounds, so that what is certified is something the unit can do. */
    public Schedule(Window window, double[][] values) {
        this.window = window;
        for (int u = 0; u < values.length; u++) {
            plans.add(plan(window.units.get(u), values[u]));
        }
        window.fixed.forEach(unit -> plans.add(plan(unit, unit.program().lowerBounds())));
        surplusMw = new double[window.stages()][];
        flowsMw = new double[window.stages()][];
        losses = new LossPoint[window.stages()];
        int perStage = window.layout.size();
        for (int stage = 0; stage < flowsMw.length; stage++) {
            Interval interval = window.interval(stage);
            double[] injections = interval.injectionsOfDemand();
            for (Plan plan : plans) {
                for (int k = 0; k < perStage; k++) {
                    int site = window.siteOf(k, plan.unit);
                    if (site >= 0) {
                        injections[site] += plan.quantities[stage * perStage + k];
                    }
                }
            }
            LossPoint point = window.tangent(stage);
            if (point == null && window.study.request.losses()) {
                point = LossPoint.at(interval, injections);
            }
            losses[stage] = point;
            surplusMw[stage] = point == null ? interval.byIsland(bus -> injections[bus]) : point.surplusAt(injections);
            flowsMw[stage] = point == null ? interval.network.flows(injections) : point.flowsAt(injections);
        }
    }

    private static Plan plan(Unit unit, double[] given) {
        double[] values = new double[given.length];
        for (int v = 0; v < values.length; v++) {
            UnitProgram.Variable variable = unit.program().variables().get(v);
            values[v] = Math.min(Math.max(given[v], variable.lower()), variable.upper());
        }
        unit.kind().tidy(values);
        return new Plan(unit, values, unit.program().quantities(values), NONE, NONE);
    }

    public double[] flowsMw(int stage) {
        return flowsMw[stage];
    }

    /** Null without losses. */
    public @Nullable LossPoint losses(int stage) {
        return losses[stage];
    }

    /** Of all islands, at {@link #losses}. */
    public double lossMw(int stage) {
        LossPoint point = losses[stage];
        return point == null ? 0 : Arrays.stream(point.lossMw()).sum();
    }

    /** Output less demand and losses, by island. */
    public double[] surplusMw(int stage) {
        return surplusMw[stage];
    }

    /** Of the branches and branch groups, with nothing lost. */
    public double worstOverloadMw(int stage) {
        Network network = window.interval(stage).network;
        double[] flows = flowsMw[stage];
        double worst = 0;
        for (int branch = 0; branch < flows.length; branch++) {
            worst = Math.max(
                    worst, Math.max(flows[branch] - network.maxFlow(branch), network.minFlow(branch) - flows[branch]));
        }
        for (GroupLimit group : GroupLimit.all(window.study, stage)) {
            worst = Math.max(worst, group.excessMw(flows));
        }
        return worst;
    }

    /** Of some quantities, over the units in an area. */
    public double sum(int stage, @Nullable String area, IntPredicate counted) {
        int perStage = window.layout.size();
        double sum = 0;
        for (int k = 0; k < perStage; k++) {
            for (int u = 0; counted.test(k) && u < plans.size(); u++) {
                sum += window.study.covers(area, plans.get(u).unit.bus())
                        ? plans.get(u).quantities[stage * perStage + k]
                        : 0;
            }
        }
        return sum;
    }

    /** What some plans of this schedule report of a stage. */
    public IntervalDraft draft(List<Plan> reporting, int stage) {
        IntervalDraft draft = new IntervalDraft(window.study.grid);
        reporting.forEach(plan -> plan.unit.kind().report(plan, stage, draft));
        return draft;
    }
}
