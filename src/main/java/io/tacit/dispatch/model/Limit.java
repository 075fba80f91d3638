package io.tacit.dispatch.model;

import io.tacit.dispatch.Certificate;
import java.util.List;

/**
 * A constraint that couples the units, written as {@code sum ≤ bound} or {@code sum = bound}. A new kind is one class,
 * and one line in {@link Window#standingLimits}.
 *
 * <p>Each kind says the same thing twice, so that neither side need trust the other: as a row, which only solvers use,
 * and as an excess and prices, which only the audit uses.
 */
public interface Limit {
    /** The stage of a limit on the sum over the whole window. */
    int WHOLE = -1;

    /** The figure of the certificate that a violation goes into. */
    enum Measure {
        BALANCE,
        OVERLOAD,
        CAP,
        RESERVE
    }

    /** What a unit's quantity counts for in a row. */
    interface Weights {
        double of(int quantity, Unit unit);
    }

    /** Is told what a limit's multiplier makes things worth. */
    interface Valuation {
        void energy(int stage, int island, double price);

        /** What a MW more on the branch costs. */
        void flow(int stage, int branch, double cost);

        /** What one more of a unit's quantity costs it. */
        void quantities(int stage, Weights cost);
    }

    int stage();

    /** Names it from one interval to the next, whatever its stage. */
    String key();

    /** As the communication log names it. */
    String label(Window window);

    Measure measure();

    default boolean equality() {
        return false;
    }

    /** What a unit of excess costs per hour; infinite for a hard limit. */
    default double penalty(Window window) {
        return Double.POSITIVE_INFINITY;
    }

    /** The limits that this one is the sum of. */
    default List<? extends Limit> singly() {
        return List.of(this);
    }

    /** Its row. Over the whole window, each stage counts by its weight too. */
    Weights weights(Window window);

    /** What the demand leaves for all the units, fixed ones included. */
    double bound(Window window);

    /** How much of its own unit makes about one MW's worth, as a power of 2 so that dividing is exact. */
    default double scale(Window window) {
        return 1;
    }

    /** The excess that a solver may leave: a tenth of the certificate's, so that rounding cannot fail it. */
    default double tolerance(Window window) {
        return Certificate.POWER_TOLERANCE_MW / 10;
    }

    /** The sum less the bound, from the schedule alone. */
    double excess(Schedule schedule);

    /** As the certificate gives it. */
    default double violation(Schedule schedule) {
        return equality() ? Math.abs(excess(schedule)) : excess(schedule);
    }

    void value(Window window, double multiplier, Valuation into);
}
