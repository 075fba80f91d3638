package io.tacit.grid;

import org.jspecify.annotations.Nullable;

/**
 * A node of the network.
 *
 * @param loadMw the part of demand that profiles and requests scale; negative for embedded generation
 * @param shuntMw the part of demand that they leave alone
 * @param inService false leaves out the bus and all that touches it
 * @param reference an island's first reference bus, or else its first bus, sets its energy price
 */
public record Bus(
        String id,
        @Nullable String name,
        String area,
        double loadMw,
        double shuntMw,
        boolean inService,
        boolean reference,
        @Nullable Location location) {

    /** In degrees. */
    public record Location(double latitude, double longitude) {}

    /** A bus in service in area 1. */
    public static Bus of(String id, double loadMw) {
        return new Bus(id, null, "1", loadMw, 0, true, false, null);
    }
}
