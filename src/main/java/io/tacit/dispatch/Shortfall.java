package io.tacit.dispatch;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an infeasible interval cannot meet. The lists hold the ids of the elements concerned.
 *
 * @param mw by how much; null for an emission cap, and for a store's own energy
 * @param outages the lost branches that no schedule withstands
 * @param leastTonnesPerHour the least emission possible
 * @param mwh the energy that a store cannot reach
 * @param leastTonnes the least emission possible, against a budget
 * @param interval the index of the one that cannot be met, if that is known and its window has several
 */
public record Shortfall(
        Cause cause,
        @Nullable Double mw,
        List<String> buses,
        List<String> branches,
        List<String> generators,
        List<String> branchGroups,
        List<String> outages,
        @Nullable String area,
        @Nullable String pollutant,
        @Nullable Double capTonnesPerHour,
        @Nullable Double leastTonnesPerHour,
        List<String> storage,
        @Nullable Double mwh,
        @Nullable Double leastTonnes,
        @Nullable Integer interval) {
    /** A stored shortfall may be older than storage. */
    public Shortfall {
        storage = Objects.requireNonNullElse(storage, List.of());
    }

    public Shortfall(
            Cause cause,
            @Nullable Double mw,
            List<String> buses,
            List<String> branches,
            List<String> generators,
            List<String> branchGroups,
            List<String> outages,
            @Nullable String area,
            @Nullable String pollutant,
            @Nullable Double capTonnesPerHour,
            @Nullable Double leastTonnesPerHour) {
        this(
                cause,
                mw,
                buses,
                branches,
                generators,
                branchGroups,
                outages,
                area,
                pollutant,
                capTonnesPerHour,
                leastTonnesPerHour,
                List.of(),
                null,
                null,
                null);
    }

    public enum Cause {
        CAPACITY,
        MINIMUM_GENERATION,
        RAMP_UP,
        RAMP_DOWN,
        /** Load that its branches cannot supply. */
        LOAD_POCKET,
        /** Output that cannot be turned down, and that its branches cannot carry away. */
        TRAPPED_GENERATION,
        /** A flow limit that no pattern of load and output meets. */
        FLOW_LIMIT,
        EMISSION_CAP,
        RESERVE,
        SECURITY,
        /** Stores that cannot reach their energy, or run out of it. */
        STORAGE,
        /** Under commitment: units that make too much may not stop yet. */
        MINIMUM_UP_TIME,
        /** Under commitment: units that would cover the load may not start yet. */
        MINIMUM_DOWN_TIME;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }
}
