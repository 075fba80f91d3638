package io.tacit.dispatch.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that injects power over a window.
 *
 * @param bus where its output flows in; −1 for a unit that stands at none
 * @param farBus where its second output does, or −1
 * @param owner null unless somebody else must be asked about its cost
 */
public record Unit(
        String id,
        UnitKind kind,
        int bus,
        int farBus,
        UnitProgram program,
        Offer offer,
        @Nullable String owner) {
    public Unit with(UnitProgram other) {
        return new Unit(id, kind, bus, farBus, other, offer, owner);
    }

    /** At a cost that is known here. */
    public Unit with(Offer other) {
        return new Unit(id, kind, bus, farBus, program, other, null);
    }
}
