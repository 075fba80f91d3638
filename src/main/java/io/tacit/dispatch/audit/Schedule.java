package io.tacit.dispatch.audit;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows from the units' outputs and reserves alone: flows, emissions and how far the limits are exceeded. */
public final class Schedule {
    /**
     * A unit and what it does.
     *
     * @param tiersMw its upward tiers of reserve, then its downward ones
     */
    public record Setpoint(Unit unit, double mw, List<Double> tiersMw) {
        public double reserveMw(DispatchRequest.Direction direction) {
            int upTiers = unit.terms().up().tiersMw().size();
            double sum = 0;
            for (double tier : direction == DispatchRequest.Direction.UP
                    ? tiersMw.subList(0, upTiers)
                    : tiersMw.subList(upTiers, tiersMw.size())) {
                sum += tier;
            }
            return sum;
        }
    }

    public final Interval interval;
    /** The units that can move, then the fixed ones. */
    public final List<Setpoint> setpoints = new ArrayList<>();

    public final double[] flowsMw;
    private final double[] injectionsMw;

    /** Each unit is first brought inside its own limits, so that what is certified is something it can do. */
    public Schedule(Interval interval, double[][] quantities) {
        this.interval = interval;
        for (int u = 0; u < interval.units.size(); u++) {
            int unit = u;
            setpoints.add(insideLimits(interval.units.get(u), k -> quantities[k][unit]));
        }
        interval.fixed.forEach(unit -> setpoints.add(insideLimits(unit, k -> 0)));
        injectionsMw = Arrays.stream(interval.demandMw).map(demand -> -demand).toArray();
        setpoints.forEach(setpoint -> injectionsMw[setpoint.unit().bus()] += setpoint.mw());
        flowsMw = interval.network.flows(injectionsMw);
    }

    private static Setpoint insideLimits(Unit unit, IntToDoubleFunction quantity) {
        Terms terms = unit.terms();
        double mw = Math.min(Math.max(quantity.applyAsDouble(Layout.OUTPUT), terms.minMw()), terms.maxMw());
        List<Double> tiers = new ArrayList<>();
        for (Terms.Room room : List.of(terms.up(), terms.down())) {
            double left = Math.abs(room.endMw() - mw);
            for (double width : room.tiersMw()) {
                double held = Math.max(
                        Math.min(quantity.applyAsDouble(terms.firstTier() + tiers.size()), Math.min(width, left)), 0);
                tiers.add(held);
                left -= held;
            }
        }
        return new Setpoint(unit, mw, tiers);
    }

    /** Output less demand, by island. */
    double[] surplusMw() {
        return interval.byIsland(bus -> injectionsMw[bus]);
    }

    public double balanceErrorMw() {
        return Arrays.stream(surplusMw()).map(Math::abs).max().orElse(0);
    }

    /** Of the branches and branch groups, with nothing lost. */
    public double worstOverloadMw() {
        double worst = 0;
        for (int branch = 0; branch < flowsMw.length; branch++) {
            worst = Math.max(
                    worst,
                    Math.max(
                            flowsMw[branch] - interval.network.maxFlow(branch),
                            interval.network.minFlow(branch) - flowsMw[branch]));
        }
        for (int group = 0; group < interval.study.request.branchGroups().size(); group++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                worst = Math.max(
                        worst, Limit.OnGroup.of(interval.study, group, sign).excessMw(flowsMw));
            }
        }
        return worst;
    }

    public double tonnesPerHour(String pollutant, @Nullable String area) {
        String name = Study.pollutant(pollutant);
        return generators()
                .filter(setpoint -> interval.study.covers(area, setpoint.unit().bus()))
                .mapToDouble(setpoint -> interval.study
                        .grid
                        .generators()
                        .get(setpoint.unit().generator())
                        .emissions()
                        .getOrDefault(name, Curve.ZERO)
                        .at(setpoint.mw()))
                .sum();
    }

    public double heldMw(DispatchRequest.Reserve reserve) {
        double held = 0;
        int[] tiers = interval.layout.tiers(reserve);
        for (Setpoint setpoint : setpoints) {
            for (int tier : tiers) {
                held += interval.study.covers(reserve.area(), setpoint.unit().bus())
                        ? setpoint.tiersMw().get(tier - setpoint.unit().terms().firstTier())
                        : 0;
            }
        }
        return held;
    }

    public Stream<Setpoint> generators() {
        return inRole(Unit.Role.GENERATOR);
    }

    public Stream<Setpoint> inRole(Unit.Role role) {
        return setpoints.stream().filter(setpoint -> setpoint.unit().role() == role);
    }
}
