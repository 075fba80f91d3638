package io.tacit.dispatch.model;

import io.tacit.dispatch.study.Study;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One interval's problem: the network, the demand, and the units that can and cannot move. */
public final class Interval {
    /** Outputs carried over are rounded, so demand that follows the ramps exactly may seem to pass them by this much. */
    public static final double ROUNDING_MW = 1e-5;

    public final Study study;
    public final int index;
    public final Network network;
    public final Layout layout;
    /** By bus. */
    public final double[] demandMw;

    public final List<Capability> generators;
    /** The solvers' unknowns: generators in the grid's order, then load that may be shed. */
    public final List<Unit> units;

    public final List<Unit> fixed;
    /** By island: an output of this size is a stand-in for an infinite one. */
    public final double[] standInMw;

    public Interval(Study study, int index, Network network, double[] demandMw, Map<String, Double> beforeMw) {
        this(study, index, network, demandMw, Capability.all(study, index, beforeMw));
    }

    private Interval(Study study, int index, Network network, double[] demandMw, List<Capability> generators) {
        this.study = study;
        this.index = index;
        this.network = network;
        this.demandMw = demandMw;
        layout = Layout.of(study.request);
        this.generators = generators;
        standInMw = new double[network.islands()];
        double[] demand = byIsland(bus -> demandMw[bus]);
        double[] sheddable = byIsland(bus -> Math.max(demandMw[bus], 0));
        List<Unit> all = new ArrayList<>();
        generatorsByIsland().forEach((island, members) -> {
            IslandUnits maker = new IslandUnits(study, layout, members, demand[island], sheddable[island]);
            standInMw[island] = maker.standInMw;
            all.addAll(maker.units());
        });
        all.sort(Comparator.comparingInt(Unit::generator));
        if (study.request.lostLoadPrice() != null) {
            all.addAll(shedding(study.request.lostLoadPrice()));
        }
        units = all.stream().filter(unit -> unit.terms().movable()).toList();
        fixed = all.stream().filter(unit -> !unit.terms().movable()).toList();
    }

    private Interval(Interval base, List<Unit> units) {
        study = base.study;
        index = base.index;
        network = base.network;
        layout = base.layout;
        demandMw = base.demandMw;
        generators = base.generators;
        fixed = base.fixed;
        standInMw = base.standInMw;
        this.units = List.copyOf(units);
    }

    public Interval withUnits(List<Unit> replacement) {
        return new Interval(this, replacement);
    }

    public Interval withoutRamps() {
        List<Capability> free = Capability.all(study, index, Map.of());
        return new Interval(
                study,
                index,
                network,
                demandMw,
                IntStream.range(0, free.size())
                        .mapToObj(g -> generators.get(g).held() ? generators.get(g) : free.get(g))
                        .toList());
    }

    /** With the units of these owners held still. */
    public Interval holding(Set<String> owners) {
        return owners.isEmpty()
                ? this
                : new Interval(
                        study,
                        index,
                        network,
                        demandMw,
                        generators.stream()
                                .map(unit -> unit.generator().owner() != null
                                                && owners.contains(
                                                        unit.generator().owner())
                                        ? unit.holding()
                                        : unit)
                                .toList());
    }

    /** Null unless somebody else must be asked about the unit's cost. */
    @Nullable
    public String ownerOf(Unit unit) {
        return unit.offer().equals(Offer.PRIVATE)
                ? study.grid.generators().get(unit.generator()).owner()
                : null;
    }

    /** A unit for each bus with demand, whose output is load left unserved. */
    public List<Unit> shedding(double pricePerMwh) {
        return IntStream.range(0, demandMw.length)
                .filter(bus -> demandMw[bus] > 0)
                .mapToObj(bus -> Unit.shed(study.grid.buses().get(bus), bus, layout, demandMw[bus], pricePerMwh))
                .toList();
    }

    public Map<Integer, List<Capability>> generatorsByIsland() {
        return generators.stream()
                .collect(
                        Collectors.groupingBy(unit -> network.islandOf(unit.bus()), TreeMap::new, Collectors.toList()));
    }

    /** Sums a figure of each bus in service. */
    public double[] byIsland(IntToDoubleFunction ofBus) {
        double[] sums = new double[network.islands()];
        for (int bus = 0; bus < demandMw.length; bus++) {
            if (network.islandOf(bus) >= 0) {
                sums[network.islandOf(bus)] += ofBus.applyAsDouble(bus);
            }
        }
        return sums;
    }

    /** Of a capped pollutant, in tonnes per MWh: about the units' steepest, as a power of 2 so that dividing is exact. */
    double typicalRate(String pollutant) {
        int curve = layout.emission(pollutant) - 1;
        double steepest = 0;
        for (Unit unit : units) {
            steepest = Math.max(
                    steepest,
                    Math.abs(unit.terms()
                            .emissions()
                            .get(curve)
                            .slopeAbove(unit.terms().maxMw())));
        }
        return steepest > 0 ? Math.scalb(1.0, Math.getExponent(steepest)) : 1;
    }

    public String busId(int bus) {
        return study.grid.buses().get(bus).id();
    }

    public String branchId(int branch) {
        return study.grid.branches().get(branch).id();
    }
}
