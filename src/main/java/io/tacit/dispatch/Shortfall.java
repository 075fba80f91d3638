package io.tacit.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an infeasible interval cannot meet. The lists hold the ids of the elements concerned.
 *
 * @param mw by how much; null for an emission cap
 * @param outages the lost branches that no schedule withstands
 * @param leastTonnesPerHour the least emission possible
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
        @Nullable Double leastTonnesPerHour) {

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
        SECURITY;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }
}
