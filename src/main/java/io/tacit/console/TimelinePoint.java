package io.tacit.console;

import io.tacit.dispatch.IntervalResult.EmissionResult;
import io.tacit.dispatch.IntervalResult.ReserveResult;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.IntervalValues;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One or more consecutive intervals. Values are means, weighted by time, over those with a schedule; demand is over all
 * when none has one. The lowest and highest prices are true extremes, so that averaging hides no spike.
 *
 * @param index of the first interval
 * @param elapsedMinutes from the start of a run whose intervals have no times
 * @param unscheduled how many of the intervals have no schedule
 * @param outputsMw by group; empty without a schedule, as are the other lists
 */
record TimelinePoint(
        int index,
        int intervals,
        @Nullable Instant start,
        double elapsedMinutes,
        double minutes,
        int unscheduled,
        double demandMw,
        double unservedMw,
        double chargeMw,
        double dischargeMw,
        double curtailedMw,
        double lossMw,
        List<Double> outputsMw,
        IntervalSummary.@Nullable Prices prices,
        List<@Nullable Double> busPrices,
        List<EmissionResult> emissions,
        List<ReserveResult> reserves) {

    private static final class Mean {
        private double sum;
        private double minutes;

        /** Passes over NaN, which stands for no value. */
        void add(double value, double lasting) {
            if (!Double.isNaN(value)) {
                sum += value * lasting;
                minutes += lasting;
            }
        }

        double value() {
            return sum / minutes;
        }
    }

    /** Gathers the intervals of one point. */
    static final class Sum {
        private final IntervalSummary first;
        private final double elapsedMinutes;
        private final UnitGroups groups;
        private final List<Integer> buses;
        private final double[] megawattMinutes;
        private final List<Mean> busPrices;
        private final List<IntervalSummary> all = new ArrayList<>();
        private final List<IntervalSummary> scheduled = new ArrayList<>();

        Sum(IntervalSummary first, double elapsedMinutes, UnitGroups groups, List<Integer> buses) {
            this.first = first;
            this.elapsedMinutes = elapsedMinutes;
            this.groups = groups;
            this.buses = buses;
            megawattMinutes = new double[groups.groups.size()];
            busPrices = Stream.generate(Mean::new).limit(buses.size()).toList();
        }

        void add(IntervalValues values) {
            IntervalSummary interval = values.summary();
            all.add(interval);
            if (interval.status() != Status.OPTIMAL) {
                return;
            }
            scheduled.add(interval);
            for (int unit = 0; unit < groups.groupOf.length; unit++) {
                if (!Double.isNaN(values.outputMw(unit))) {
                    megawattMinutes[groups.groupOf[unit]] += values.outputMw(unit) * interval.minutes();
                }
            }
            for (int bus = 0; bus < buses.size(); bus++) {
                busPrices.get(bus).add(values.price(buses.get(bus)), interval.minutes());
            }
        }

        TimelinePoint point() {
            boolean none = scheduled.isEmpty();
            double scheduledMinutes = minutes(scheduled);
            return new TimelinePoint(
                    first.index(),
                    all.size(),
                    first.start(),
                    elapsedMinutes,
                    minutes(all),
                    all.size() - scheduled.size(),
                    mean(none ? all : scheduled, IntervalSummary::demandMw),
                    none ? 0 : mean(scheduled, IntervalSummary::unservedMw),
                    none
                            ? 0
                            : mean(
                                    scheduled,
                                    interval -> interval.storage() == null
                                            ? 0
                                            : interval.storage().chargeMw()),
                    none
                            ? 0
                            : mean(
                                    scheduled,
                                    interval -> interval.storage() == null
                                            ? 0
                                            : interval.storage().dischargeMw()),
                    none ? 0 : mean(scheduled, IntervalSummary::curtailedMw),
                    none ? 0 : mean(scheduled, IntervalSummary::lossMw),
                    none
                            ? List.of()
                            : DoubleStream.of(megawattMinutes)
                                    .mapToObj(sum -> sum / scheduledMinutes)
                                    .toList(),
                    prices(),
                    none
                            ? List.of()
                            : busPrices.stream()
                                    .<@Nullable Double>map(price -> GridTables.finite(price.value()))
                                    .toList(),
                    none ? List.of() : emissions(),
                    none ? List.of() : reserves());
        }

        private IntervalSummary.@Nullable Prices prices() {
            Mean mean = new Mean();
            DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
            for (IntervalSummary interval : scheduled) {
                IntervalSummary.Prices prices = interval.prices();
                if (prices != null) {
                    mean.add(prices.mean(), interval.minutes());
                    extremes.accept(prices.min());
                    extremes.accept(prices.max());
                }
            }
            return extremes.getCount() == 0
                    ? null
                    : new IntervalSummary.Prices(extremes.getMin(), mean.value(), extremes.getMax());
        }

        /** Matched by pollutant and area, since a pollutant may drop out of the list with the last unit that emits it. */
        private List<EmissionResult> emissions() {
            Map<List<Object>, EmissionResult> kinds = new LinkedHashMap<>();
            scheduled.forEach(
                    interval -> interval.emissions().forEach(emission -> kinds.putIfAbsent(kind(emission), emission)));
            return kinds.values().stream()
                    .map(kind -> new EmissionResult(
                            kind.pollutant(),
                            kind.area(),
                            meanOf(kind, EmissionResult::tonnesPerHour),
                            kind.capTonnesPerHour(),
                            meanOf(kind, EmissionResult::pricePerTonne),
                            kind.budgetTonnes()))
                    .toList();
        }

        private double meanOf(EmissionResult wanted, ToDoubleFunction<EmissionResult> value) {
            return mean(
                    scheduled,
                    interval -> interval.emissions().stream()
                            .filter(emission -> kind(emission).equals(kind(wanted)))
                            .mapToDouble(value)
                            .findFirst()
                            .orElse(0));
        }

        private static List<Object> kind(EmissionResult emission) {
            return List.of(emission.pollutant(), Optional.ofNullable(emission.area()));
        }

        /** Every schedule lists the request's reserves, in the request's order. */
        private List<ReserveResult> reserves() {
            List<ReserveResult> kinds = scheduled.get(0).reserves();
            return IntStream.range(0, kinds.size())
                    .mapToObj(at -> new ReserveResult(
                            kinds.get(at).direction(),
                            kinds.get(at).area(),
                            kinds.get(at).minutes(),
                            mean(
                                    scheduled,
                                    interval -> interval.reserves().get(at).requiredMw()),
                            mean(
                                    scheduled,
                                    interval -> interval.reserves().get(at).heldMw()),
                            mean(
                                    scheduled,
                                    interval -> interval.reserves().get(at).pricePerMwh())))
                    .toList();
        }

        private static double minutes(List<IntervalSummary> intervals) {
            return intervals.stream().mapToDouble(IntervalSummary::minutes).sum();
        }

        private static double mean(List<IntervalSummary> intervals, ToDoubleFunction<IntervalSummary> value) {
            return intervals.stream()
                            .mapToDouble(interval -> value.applyAsDouble(interval) * interval.minutes())
                            .sum()
                    / minutes(intervals);
        }
    }
}
