package io.tacit.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why one more MW costs what it does at a bus. Prices are per MWh, and {@code price} is {@code energyPrice}, {@code
 * lossPrice} and all the shares together.
 *
 * @param referenceBus of the bus's island; the energy price is the price there
 * @param lossPrice null without losses
 * @param congestionPrice the sum of the shares
 * @param shares the largest in size first
 * @param marginalUnits those that are free to follow the demand, in the bus's island and in any that a DC line with room
 *     to spare joins to it
 */
public record PriceExplanation(
        int interval,
        String bus,
        String referenceBus,
        double price,
        double energyPrice,
        @Nullable Double lossPrice,
        double congestionPrice,
        List<LimitShare> shares,
        List<MarginalUnit> marginalUnits) {

    /**
     * What one binding limit adds to the price: its shadow price times its shift factor.
     *
     * @param id of the branch or the group; null for the last two kinds
     * @param outage for a contingency, the branch that is lost
     * @param shiftFactor the MW by which one more MW of load at the bus, served from the reference bus, presses on the limit
     */
    public record LimitShare(
            LimitKind kind,
            @Nullable String id,
            @Nullable String outage,
            double shadowPrice,
            double shiftFactor,
            double share) {}

    public enum LimitKind {
        BRANCH,
        GROUP,
        CONTINGENCY,
        /** What is taken off, since no price is above that of lost load. */
        LOST_LOAD,
        /** The limits that the result does not list, such as overloaded pairs beyond the worst. */
        OTHER;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    /**
     * A unit that sets prices.
     *
     * @param id for lost load, that of its bus
     * @param mw its output; for a DC line its flow
     * @param price at its own bus
     */
    public record MarginalUnit(String id, MarginalKind kind, String bus, double mw, double price) {}

    public enum MarginalKind {
        /** A generator whose own marginal cost is the price at its bus. */
        GENERATOR,
        /** A generator that a ramp ties to its output in other intervals. */
        RAMP,
        /** A generator that gives up reserve for each MW more. */
        RESERVE,
        STORAGE,
        DC_LINE,
        LOST_LOAD;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }
}
