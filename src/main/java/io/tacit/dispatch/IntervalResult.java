package io.tacit.dispatch;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One dispatched interval. It lists only equipment in service, and every number in it is finite. Unless the status is
 * optimal there is no schedule: the cost is null and the lists of elements are empty.
 *
 * @param start null without a profile or {@code from}
 * @param explanation a sentence for any status but optimal
 * @param shortfall the same in fields, for an infeasible interval
 * @param costPerHour of generation alone, without reserves, priced emissions, lost load or penalties
 * @param demandMw served and unserved
 * @param security present when the request asks for N-1
 * @param heldGenerators remote units that were kept still because their owners could not be asked. The status then
 *     speaks of the other units alone, and {@code costPerHour} leaves out the unknown cost of these
 * @param warnings what an operator should know of this interval, such as a fallback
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
        List<String> warnings) {

    public enum Status {
        OPTIMAL,
        INFEASIBLE,
        NOT_CONVERGED;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    public record GeneratorResult(String id, double mw, double reserveUpMw, double reserveDownMw) {}

    /** Prices are per MWh, and null in an island where nothing can move. */
    public record BusResult(
            String id,
            @Nullable Double price,
            @Nullable Double energyPrice,
            @Nullable Double congestionPrice,
            double demandMw,
            double unservedMw) {}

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
     */
    public record EmissionResult(
            String pollutant,
            @Nullable String area,
            double tonnesPerHour,
            @Nullable Double capTonnesPerHour,
            double pricePerTonne) {}

    public record ReserveResult(
            DispatchRequest.Direction direction,
            @Nullable String area,
            double minutes,
            double requiredMw,
            double heldMw,
            double pricePerMwh) {}

    /** What the agents sent; all 0 when only the central solver ran. */
    public record Communication(int agents, int rounds, long broadcasts, long coordinationMessages, long bytes) {
        public static final Communication NONE = new Communication(0, 0, 0, 0, 0);
    }

    /** With all the messages and the time of several attempts, and the warnings that came between them. */
    IntervalResult amended(Communication total, List<String> earlierWarnings, double millis) {
        return new IntervalResult(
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
                millis,
                generators,
                buses,
                branches,
                branchGroups,
                emissions,
                reserves,
                security,
                certificate,
                total,
                heldGenerators,
                Stream.concat(earlierWarnings.stream(), warnings.stream()).toList());
    }

    /** The cost of generation over the interval's length; 0 without a schedule. */
    public double cost() {
        return costPerHour == null ? 0 : costPerHour * minutes / 60;
    }
}
