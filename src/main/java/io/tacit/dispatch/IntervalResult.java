package io.tacit.dispatch;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One dispatched interval. It lists only equipment in service, and every number in it is finite. Unless the status is
 * optimal there is no schedule: the cost is null and the lists of elements are empty.
 *
 * @param start null without a profile or {@code from}
 * @param explanation a sentence for any status but optimal
 * @param shortfall the same in fields, for an infeasible interval
 * @param costPerHour of generation, storage and DC lines, without reserves, priced emissions, lost load or penalties
 * @param demandMw served and unserved
 * @param security present when the request asks for N-1
 * @param heldGenerators remote units that were kept still because their owners could not be asked. The status then
 *     speaks of the other units alone, and {@code costPerHour} leaves out the unknown cost of these
 * @param warnings what an operator should know of this interval, such as a fallback
 * @param lossMw in the branches; {@code demandMw} leaves it out
 * @param curtailedMw wind and sun that were available and not used
 * @param startCost the money for the interval's starts and stops
 * @param commitment present when Tacit chose which units run
 * @param priceSetBy the units through which another interval's costs set a price in this one
 * @param window present when the interval was optimised together with others
 * @param bestEffort present for an infeasible interval
 */
public record IntervalResult(
        int index,
        @Nullable Instant start,
        double minutes,
        Status status,
        Solver solvedBy,
        @Nullable String explanation,
        @Nullable Shortfall shortfall,
        @Nullable Double costPerHour,
        double reserveCostPerHour,
        double emissionCostPerHour,
        double demandMw,
        double unservedMw,
        double solveMillis,
        List<GeneratorResult> generators,
        List<BusResult> buses,
        List<BranchResult> branches,
        List<BranchGroupResult> branchGroups,
        List<EmissionResult> emissions,
        List<ReserveResult> reserves,
        @Nullable SecurityReport security,
        @Nullable Certificate certificate,
        Communication communication,
        List<String> heldGenerators,
        List<String> warnings,
        List<StorageResult> storage,
        List<DcLineResult> dcLines,
        double lossMw,
        double curtailedMw,
        double startCost,
        @Nullable CommitmentResult commitment,
        List<PriceSetter> priceSetBy,
        @Nullable WindowResult window,
        @Nullable BestEffort bestEffort) {
    /** A stored result may be older than some of these lists. */
    public IntervalResult {
        storage = Objects.requireNonNullElse(storage, List.of());
        dcLines = Objects.requireNonNullElse(dcLines, List.of());
        priceSetBy = Objects.requireNonNullElse(priceSetBy, List.of());
    }

    /** Of an interval by itself, with generators and branches only. */
    public IntervalResult(
            int index,
            @Nullable Instant start,
            double minutes,
            Status status,
            Solver solvedBy,
            @Nullable String explanation,
            @Nullable Shortfall shortfall,
            @Nullable Double costPerHour,
            double reserveCostPerHour,
            double emissionCostPerHour,
            double demandMw,
            double unservedMw,
            double solveMillis,
            List<GeneratorResult> generators,
            List<BusResult> buses,
            List<BranchResult> branches,
            List<BranchGroupResult> branchGroups,
            List<EmissionResult> emissions,
            List<ReserveResult> reserves,
            @Nullable SecurityReport security,
            @Nullable Certificate certificate,
            Communication communication,
            List<String> heldGenerators,
            List<String> warnings) {
        this(
                index,
                start,
                minutes,
                status,
                solvedBy,
                explanation,
                shortfall,
                costPerHour,
                reserveCostPerHour,
                emissionCostPerHour,
                demandMw,
                unservedMw,
                solveMillis,
                generators,
                buses,
                branches,
                branchGroups,
                emissions,
                reserves,
                security,
                certificate,
                communication,
                heldGenerators,
                warnings,
                List.of(),
                List.of(),
                0,
                0,
                0,
                null,
                List.of(),
                null,
                null);
    }

    public enum Status {
        OPTIMAL,
        INFEASIBLE,
        NOT_CONVERGED;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    /**
     * A unit that is on.
     *
     * @param curtailedMw for wind and sun: what was available and not used
     * @param penaltyFactor under loss coefficients: the MW that it must give for one more MW of load
     */
    public record GeneratorResult(
            String id,
            double mw,
            double reserveUpMw,
            double reserveDownMw,
            double curtailedMw,
            @Nullable Double penaltyFactor) {
        public GeneratorResult(String id, double mw, double reserveUpMw, double reserveDownMw) {
            this(id, mw, reserveUpMw, reserveDownMw, 0, null);
        }
    }

    /**
     * A store.
     *
     * @param energyMwh at the end of the interval
     * @param valuePerMwh what one more MWh in it would save; null when only its owner knows, and in a best effort
     */
    public record StorageResult(
            String id,
            double chargeMw,
            double dischargeMw,
            double spillMw,
            double energyMwh,
            @Nullable Double valuePerMwh,
            double reserveUpMw,
            double reserveDownMw) {}

    /**
     * A DC line.
     *
     * @param flowMw as sent; negative from its second bus
     * @param shadowPrice what one more MW of its limit would save per hour
     */
    public record DcLineResult(String id, double flowMw, double lossMw, double shadowPrice) {}

    /** A marginal unit whose next MW is not priced by its own cost in this interval alone. */
    public record PriceSetter(String id, Cause cause) {
        public enum Cause {
            RAMP,
            STORAGE;

            @Override
            public String toString() {
                return WireNames.of(this);
            }
        }
    }

    /**
     * The intervals that were optimised together, and that share a certificate's gap.
     *
     * @param first its index; the window's messages and time are reported there
     * @param intervals those that it only looked at included
     */
    public record WindowResult(int first, int intervals) {}

    /**
     * Setpoints within the units' own limits and ramps that come as near to meeting the rest as they can. They are no schedule.
     *
     * @param imbalanceMw positive when short
     */
    public record BestEffort(
            List<GeneratorResult> generators,
            List<StorageResult> storage,
            List<DcLineResult> dcLines,
            double imbalanceMw) {}

    /** Prices are per MWh, and null in an island where nothing can move. The loss price is null without losses. */
    public record BusResult(
            String id,
            @Nullable Double price,
            @Nullable Double energyPrice,
            @Nullable Double congestionPrice,
            double demandMw,
            double unservedMw,
            @Nullable Double lossPrice) {
        public BusResult(
                String id,
                @Nullable Double price,
                @Nullable Double energyPrice,
                @Nullable Double congestionPrice,
                double demandMw,
                double unservedMw) {
            this(id, price, energyPrice, congestionPrice, demandMw, unservedMw, null);
        }
    }

    /**
     * A branch's flow, positive from its first bus.
     *
     * @param limitMw in the direction of the flow: the rating, or less where an angle limit is tighter; null for none
     * @param shadowPrice what one more MW of that limit would save per hour
     */
    public record BranchResult(
            String id, double flowMw, @Nullable Double limitMw, double shadowPrice) {}

    public record BranchGroupResult(
            String id,
            double flowMw,
            @Nullable Double minMw,
            @Nullable Double maxMw,
            double shadowPrice) {}

    /**
     * A pollutant's total. Capped ones come first, in the request's order, then priced ones, then the other system totals.
     *
     * @param area null for the whole system
     * @param pricePerTonne the cap's shadow price plus the price that the request gives
     * @param budgetTonnes for the whole run
     */
    public record EmissionResult(
            String pollutant,
            @Nullable String area,
            double tonnesPerHour,
            @Nullable Double capTonnesPerHour,
            double pricePerTonne,
            @Nullable Double budgetTonnes) {
        public EmissionResult(
                String pollutant,
                @Nullable String area,
                double tonnesPerHour,
                @Nullable Double capTonnesPerHour,
                double pricePerTonne) {
            this(pollutant, area, tonnesPerHour, capTonnesPerHour, pricePerTonne, null);
        }
    }

    public record ReserveResult(
            DispatchRequest.Direction direction,
            @Nullable String area,
            double minutes,
            double requiredMw,
            double heldMw,
            double pricePerMwh) {}

    /**
     * What the agents sent; all 0 when only the central solver ran, and after a window's first interval.
     *
     * @param certifiedBy null unless the agents found the schedule
     */
    public record Communication(
            int agents,
            int rounds,
            long broadcasts,
            long coordinationMessages,
            long bytes,
            @Nullable CertifiedBy certifiedBy) {
        public static final Communication NONE = new Communication(0, 0, 0, 0, 0);

        public Communication(int agents, int rounds, long broadcasts, long coordinationMessages, long bytes) {
            this(agents, rounds, broadcasts, coordinationMessages, bytes, null);
        }
    }

    /** What first reached the certificate. */
    public enum CertifiedBy {
        ROUNDS,
        CLOSING_STEPS;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    /** The cost of the interval's whole length, with its starts and stops; 0 without a schedule. */
    public double cost() {
        return costPerHour == null ? 0 : costPerHour * minutes / 60 + startCost;
    }
}
