package io.tacit.grid;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One column of a profile. A value of NaN is an empty cell, which leaves the grid's own value in that interval. */
public final class Series {
    /** What a column sets. Where load columns overlap, the narrower one holds and the wider one scales the rest. */
    public enum Kind {
        /** Total load in MW. */
        LOAD("load"),
        AREA_LOAD("load:area:"),
        BUS_LOAD("load:bus:"),
        /** A unit's upper limit in MW. It never raises the unit's capacity, and lowers its minimum if it has to. */
        AVAILABLE("available:"),
        /** A unit's lower limit in MW. Equal to {@link #AVAILABLE}, it makes the unit follow the series. */
        MINIMUM("min:"),
        /** 1 or 0, for a generator, a store or a DC line. */
        ON("on:"),
        /** Replaces a unit's cost per MWh. */
        COST("cost:"),
        /** What flows into a store in MW; negative for a drain. */
        INFLOW("inflow:"),
        /** A store's least energy at the end of the interval. */
        MIN_MWH("min_mwh:"),
        /** The whole system's spinning reserve in MW. */
        RESERVE("reserve");

        private final String prefix;

        Kind(String prefix) {
            this.prefix = prefix;
        }

        /** What stands before the target in a column's heading. */
        public String prefix() {
            return prefix;
        }
    }

    private final Kind kind;
    private final String target;
    private final double[] values;

    /**
     * The target is an area, a bus's id, or the id or name of a generator, store or DC line. It is empty for
     * {@link Kind#LOAD} and {@link Kind#RESERVE}.
     */
    public Series(Kind kind, String target, double... values) {
        this.kind = kind;
        this.target = target;
        this.values = values.clone();
    }

    public Kind kind() {
        return kind;
    }

    public String target() {
        return target;
    }

    public String heading() {
        return kind.prefix() + target;
    }

    public int size() {
        return values.length;
    }

    public double at(int row) {
        return values[row];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series that
                && kind == that.kind
                && target.equals(that.target)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, target, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return heading() + Arrays.toString(values);
    }
}
