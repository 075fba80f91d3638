package io.tacit.dispatch.model;

import io.tacit.dispatch.Terms;
import io.tacit.grid.Bus;

/**
 * Something that injects power at a bus in one interval.
 *
 * @param generator its position in the grid, or −1 for what is not a generator
 */
public record Unit(String id, Role role, int generator, int bus, Terms terms, Offer offer) {
    public enum Role {
        GENERATOR,
        /** Load that goes unserved. */
        SHED,
        /** Output with nowhere to go; only an explanation uses it. */
        SPILL,
        /** A generator that is off or cannot move, and that the request's links need to pass news on. */
        RELAY
    }

    public static Unit shed(Bus bus, int index, Layout layout, double demandMw, double pricePerMwh) {
        return new Unit(
                "load:" + bus.id(), Role.SHED, -1, index, Terms.plain(layout, 0, demandMw), Offer.linear(pricePerMwh));
    }
}
