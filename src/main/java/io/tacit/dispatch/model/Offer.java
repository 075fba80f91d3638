package io.tacit.dispatch.model;

import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.Objects;

/** What only a unit's owner knows. */
public record Offer(Curve cost, double reservePricePerMwh) {
    /** Stands in for a remote unit's. Whatever is worked out from it is not a number, and fails the certificate. */
    static final Offer PRIVATE = linear(Double.NaN);

    public static Offer of(Generator generator) {
        return new Offer(Objects.requireNonNull(generator.cost()), generator.reservePricePerMwh());
    }

    public static Offer linear(double pricePerMwh) {
        return new Offer(new Curve.Quadratic(0, pricePerMwh, 0), 0);
    }
}
