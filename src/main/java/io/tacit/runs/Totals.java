package io.tacit.runs;

import io.tacit.Internal;
import io.tacit.dispatch.IntervalResult.EmissionResult;
import io.tacit.dispatch.IntervalResult.Status;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Sums over a run's finished intervals. Money, energy and emissions come from those with a schedule alone.
 *
 * @param cost of generation, storage, DC lines, starts and stops
 * @param emissionTonnes for the whole system, by pollutant
 * @param heldIntervals those with held remote units, whose unknown cost is missing from {@code cost}
 * @param startCost the part of {@code cost} that starts and stops make
 * @param lossMwh in the branches
 * @param shortMwh what the best efforts of infeasible intervals lack
 * @param overMwh what they have too much
 * @param makeWhole the payments that cover the losses of committed units; no part of {@code cost}
 */
public record Totals(
        double cost,
        double reserveCost,
        double emissionCost,
        double demandMwh,
        double unservedMwh,
        Map<String, Double> emissionTonnes,
        int optimalIntervals,
        int infeasibleIntervals,
        int notConvergedIntervals,
        int insecureIntervals,
        int heldIntervals,
        int fallbacks,
        long rounds,
        long broadcasts,
        long coordinationMessages,
        long bytes,
        double solveMillis,
        double startCost,
        double curtailedMwh,
        double lossMwh,
        double dcLossMwh,
        double chargedMwh,
        double dischargedMwh,
        double shortMwh,
        double overMwh,
        double makeWhole) {

    @Internal
    public static final Totals NONE = new Totals(0, 0, 0, 0, 0, Map.of(), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    /** With generators and lossless branches only. */
    public Totals(
            double cost,
            double reserveCost,
            double emissionCost,
            double demandMwh,
            double unservedMwh,
            Map<String, Double> emissionTonnes,
            int optimalIntervals,
            int infeasibleIntervals,
            int notConvergedIntervals,
            int insecureIntervals,
            int heldIntervals,
            int fallbacks,
            long rounds,
            long broadcasts,
            long coordinationMessages,
            long bytes,
            double solveMillis) {
        this(
                cost,
                reserveCost,
                emissionCost,
                demandMwh,
                unservedMwh,
                emissionTonnes,
                optimalIntervals,
                infeasibleIntervals,
                notConvergedIntervals,
                insecureIntervals,
                heldIntervals,
                fallbacks,
                rounds,
                broadcasts,
                coordinationMessages,
                bytes,
                solveMillis,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0);
    }

    @Internal
    public Totals plus(IntervalSummary interval) {
        double minutes = interval.status() == Status.OPTIMAL ? interval.minutes() : 0;
        IntervalSummary.StorageSums stores = interval.storage();
        double imbalanceMwh = Objects.requireNonNullElse(interval.imbalanceMw(), 0.0) * interval.hours();
        return new Totals(
                cost + Objects.requireNonNullElse(interval.costPerHour(), 0.0) * minutes / 60 + interval.startCost(),
                reserveCost + interval.reserveCostPerHour() * minutes / 60,
                emissionCost + interval.emissionCostPerHour() * minutes / 60,
                demandMwh + interval.demandMw() * minutes / 60,
                unservedMwh + interval.unservedMw() * minutes / 60,
                plusEmissions(interval),
                optimalIntervals + count(interval.status() == Status.OPTIMAL),
                infeasibleIntervals + count(interval.status() == Status.INFEASIBLE),
                notConvergedIntervals + count(interval.status() == Status.NOT_CONVERGED),
                insecureIntervals + count(Objects.equals(interval.secure(), false)),
                heldIntervals + count(!interval.heldGenerators().isEmpty()),
                fallbacks + count(interval.fallback()),
                rounds + interval.communication().rounds(),
                broadcasts + interval.communication().broadcasts(),
                coordinationMessages + interval.communication().coordinationMessages(),
                bytes + interval.communication().bytes(),
                solveMillis + interval.solveMillis(),
                startCost + interval.startCost(),
                curtailedMwh + interval.curtailedMw() * minutes / 60,
                lossMwh + interval.lossMw() * minutes / 60,
                dcLossMwh + interval.dcLossMw() * minutes / 60,
                chargedMwh + (stores == null ? 0 : stores.chargeMw() * minutes / 60),
                dischargedMwh + (stores == null ? 0 : stores.dischargeMw() * minutes / 60),
                shortMwh + Math.max(imbalanceMwh, 0),
                overMwh + Math.max(-imbalanceMwh, 0),
                makeWhole + interval.makeWhole());
    }

    @Internal
    public Optional<String> caveat() {
        return heldIntervals == 0
                ? Optional.empty()
                : Optional.of("The total cost is incomplete: it leaves out the remote units that were held in "
                        + heldIntervals + (heldIntervals == 1 ? " interval." : " intervals."));
    }

    private Map<String, Double> plusEmissions(IntervalSummary interval) {
        Map<String, Double> sums = new TreeMap<>(emissionTonnes);
        // A pollutant that is both capped and priced may be listed twice.
        Set<String> counted = new HashSet<>();
        for (EmissionResult emission : interval.emissions()) {
            if (emission.area() == null && counted.add(emission.pollutant())) {
                sums.merge(emission.pollutant(), emission.tonnesPerHour() * interval.hours(), Double::sum);
            }
        }
        return sums;
    }

    private static int count(boolean holds) {
        return holds ? 1 : 0;
    }
}
