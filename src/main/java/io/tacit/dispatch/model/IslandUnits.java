package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Branch;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns the generators of one island into units with finite limits and a starting point. */
final class IslandUnits {
    /** With no limit both ways, stand-ins are this many times the island's demand and the finite limits. */
    private static final double STAND_IN_FACTOR = 100;

    private final Study study;
    private final Layout layout;
    private final double demandMw;
    private final double sheddableMw;
    private final List<Capability> generators;
    final double standInMw;

    IslandUnits(Study study, Layout layout, List<Capability> generators, double demandMw, double sheddableMw) {
        this.study = study;
        this.layout = layout;
        this.generators = generators;
        this.demandMw = demandMw;
        this.sheddableMw = sheddableMw;
        double size = 1 + Math.abs(demandMw) + sheddableMw;
        for (Capability unit : generators) {
            size += (Double.isFinite(unit.minMw()) ? Math.abs(unit.minMw()) : 0)
                    + (Double.isFinite(unit.maxMw()) ? Math.abs(unit.maxMw()) : 0);
        }
        if (generators.stream().anyMatch(unit -> Double.isInfinite(unit.minMw()))) {
            size += study.grid.branches().stream()
                    .mapToDouble(Branch::ratingMw)
                    .filter(Double::isFinite)
                    .sum();
        }
        standInMw = STAND_IN_FACTOR * size;
    }

    /** Limits beyond what the balance allows are drawn in, but stay wide enough never to bind. */
    List<Unit> units() {
        double[] min = generators.stream()
                .mapToDouble(unit -> Math.max(unit.minMw(), -standInMw))
                .toArray();
        double[] max = generators.stream()
                .mapToDouble(unit -> Math.min(unit.maxMw(), standInMw))
                .toArray();
        double sumOfMin = Arrays.stream(min).sum();
        double sumOfMax = Arrays.stream(max).sum();
        double margin = 1 + 0.01 * Math.abs(demandMw);
        for (int i = 0; i < min.length; i++) {
            double mostNeeded = Math.max(demandMw - (sumOfMin - min[i]), min[i]) + margin;
            double leastNeeded = Math.min(demandMw - sheddableMw - (sumOfMax - max[i]), Math.min(max[i], 0)) - margin;
            max[i] = Math.min(max[i], mostNeeded);
            min[i] = Math.max(min[i], leastNeeded);
        }
        sumOfMin = Arrays.stream(min).sum();
        double range = Arrays.stream(max).sum() - sumOfMin;
        double fraction = range > 0 ? (demandMw - sumOfMin) / range : 0;
        List<Unit> units = new ArrayList<>();
        for (int i = 0; i < min.length; i++) {
            Capability unit = generators.get(i);
            double start = Objects.requireNonNullElse(unit.beforeMw(), min[i] + fraction * (max[i] - min[i]));
            Terms terms = terms(unit, min[i], max[i], Math.min(Math.max(start, min[i]), max[i]));
            Offer offer = unit.offer();
            units.add(new Unit(unit.generator().id(), Unit.Role.GENERATOR, unit.index(), unit.bus(), terms, offer));
        }
        return units;
    }

    private Terms terms(Capability unit, double min, double max, double start) {
        Map<String, Curve> curves = unit.generator().emissions();
        List<Curve> emissions = new ArrayList<>();
        layout.pollutants().forEach(pollutant -> emissions.add(curves.getOrDefault(pollutant, Curve.ZERO)));
        List<Terms.Charge> charges = new ArrayList<>();
        for (DispatchRequest.EmissionPrice price : study.request.emissionPrices()) {
            if (study.covers(price.area(), unit.bus())) {
                charges.add(new Terms.Charge(
                        curves.getOrDefault(Study.pollutant(price.pollutant()), Curve.ZERO), price.pricePerTonne()));
            }
        }
        List<Double> up = tiers(unit, DispatchRequest.Direction.UP, unit.capacityMw() - min);
        List<Double> down = tiers(unit, DispatchRequest.Direction.DOWN, max - unit.floorMw());
        return new Terms(
                min,
                max,
                start,
                true,
                emissions,
                charges,
                new Terms.Room(up, Math.min(unit.capacityMw(), max + sum(up))),
                new Terms.Room(down, Math.max(unit.floorMw(), min - sum(down))));
    }

    private List<Double> tiers(Capability unit, DispatchRequest.Direction direction, double roomMw) {
        // More than any requirement asks of it would be of no use; the margin keeps this bound from binding.
        double useful = 0;
        for (DispatchRequest.Reserve reserve : study.request.reserves()) {
            if (reserve.direction() == direction && study.covers(reserve.area(), unit.bus())) {
                useful = Math.max(useful, 1 + 1.01 * reserve.mw());
            }
        }
        double most = Math.min(Math.min(roomMw, useful), unit.generator().maxReserveMw());
        List<Double> tiers = new ArrayList<>();
        double faster = 0;
        for (double minutes : layout.minutes(direction)) {
            double within = Math.min(most, unit.generator().rampMwPerMin() * minutes);
            tiers.add(within - faster);
            faster = within;
        }
        return tiers;
    }

    private static double sum(List<Double> values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
