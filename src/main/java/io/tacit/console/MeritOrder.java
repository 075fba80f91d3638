package io.tacit.console;

import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The capacity in service by rising marginal cost, as if there were no network and no least outputs.
 *
 * @param unitsLeftOut those whose cost is not known here, or whose capacity has no limit
 */
record MeritOrder(List<Step> steps, int unitsLeftOut) {
    static final int MOST_STEPS = 300;

    /** A quadratic cost is drawn as this many steps. */
    private static final int SLICES = 8;

    /** One stretch of a unit's output, or on a large grid {@code parts} of them, named after the largest. */
    record Step(String unit, @Nullable String fuel, double mw, double costPerMwh, int parts) {}

    static MeritOrder of(Grid grid) {
        Set<String> busesOut = grid.buses().stream()
                .filter(bus -> !bus.inService())
                .map(Bus::id)
                .collect(Collectors.toSet());
        List<Step> steps = new ArrayList<>();
        int leftOut = 0;
        for (Generator unit : grid.generators()) {
            if (!unit.inService() || busesOut.contains(unit.bus()) || unit.maxMw() <= 0) {
                continue;
            }
            Curve cost = unit.cost();
            if (cost == null || Double.isInfinite(unit.maxMw())) {
                leftOut++;
            } else {
                steps.addAll(stepsOf(unit, cost));
            }
        }
        steps.sort(Comparator.comparingDouble(Step::costPerMwh));
        return new MeritOrder(steps.size() <= MOST_STEPS ? steps : merged(steps), leftOut);
    }

    /** As {@link Curve#slopeAbove}, but a straight cost has its slope at an infinite output too. */
    static double slopeAbove(Curve cost, double mw) {
        return cost.slopeAbove(cost.bend() == 0 ? Math.max(-1e300, Math.min(mw, 1e300)) : mw);
    }

    private static List<Step> stepsOf(Generator unit, Curve cost) {
        int slices = cost.bend() > 0 ? SLICES : 1;
        List<Double> edges = Stream.concat(
                        IntStream.rangeClosed(0, slices).mapToObj(slice -> unit.maxMw() * slice / slices),
                        cost.kinksMw().stream().filter(mw -> mw > 0 && mw < unit.maxMw()))
                .sorted()
                .toList();
        return IntStream.range(1, edges.size())
                .mapToObj(end -> new Step(
                        Labels.of(unit),
                        unit.fuel(),
                        edges.get(end) - edges.get(end - 1),
                        cost.slopeAbove((edges.get(end) + edges.get(end - 1)) / 2),
                        1))
                .toList();
    }

    /** Joins the steps that begin in the same one of {@link #MOST_STEPS} equal shares of the capacity. */
    private static List<Step> merged(List<Step> steps) {
        double share = steps.stream().mapToDouble(Step::mw).sum() / MOST_STEPS;
        Map<Integer, List<Step>> shares = new TreeMap<>();
        double before = 0;
        for (Step step : steps) {
            shares.computeIfAbsent(Math.min((int) (before / share), MOST_STEPS - 1), key -> new ArrayList<>())
                    .add(step);
            before += step.mw();
        }
        return shares.values().stream().map(MeritOrder::joined).toList();
    }

    private static Step joined(List<Step> parts) {
        Step largest = Collections.max(parts, Comparator.comparingDouble(Step::mw));
        double mw = parts.stream().mapToDouble(Step::mw).sum();
        double cost = parts.stream()
                .mapToDouble(part -> part.mw() * part.costPerMwh())
                .sum();
        return new Step(largest.unit(), largest.fuel(), mw, cost / mw, parts.size());
    }
}
