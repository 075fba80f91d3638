package io.tacit.dispatch.model;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * What a unit's variables mean. Solvers and the audit see only its {@link UnitProgram}, so a new kind of unit is one
 * class that writes that program and reads its values back, and one line in {@link Window#of}.
 */
public interface UnitKind {
    /** Writes what the unit does in a stage. */
    void report(Schedule.Plan plan, int stage, IntervalDraft into);

    /** Whether its cost is part of an interval's {@code costPerHour}. */
    default boolean producing() {
        return true;
    }

    /** Whether it is kept still, because its owner cannot be asked. */
    default boolean held() {
        return false;
    }

    /** An output of this size stands in for an infinite one. */
    default double standInMw() {
        return Double.POSITIVE_INFINITY;
    }

    /** Why its own limits cannot be met, whatever the others do. Its program then has the nearest that can. */
    default Optional<Explanation> unmet(WindowInputs inputs) {
        return Optional.empty();
    }

    /** Takes out of its values whatever cancels, where that changes nothing for the others. */
    default void tidy(double[] values) {}

    /**
     * A lossy unit that runs both ways at once burns power, which no convex program can forbid. If it does so where it
     * must not, this gives its program with one way closed there.
     *
     * @param price at its bus, by stage
     */
    default Optional<UnitProgram> withoutBurning(Schedule.Plan plan, IntToDoubleFunction price) {
        return Optional.empty();
    }

    /** Whether it may burn power after all, if every schedule without that costs more. */
    default boolean mayBurn() {
        return false;
    }
}
