package io.tacit.dispatch.model;

import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.List;
import java.util.Objects;

/**
 * What only a unit's owner knows.
 *
 * @param costs by stage, or one for all stages
 */
public record Offer(List<Curve> costs, double reservePricePerMwh) {
    /** Stands in for a remote unit's. Whatever is worked out from it is not a number, and fails the certificate. */
    public static final Offer PRIVATE = linear(Double.NaN);

    public static Offer of(Generator generator) {
        return new Offer(List.of(Objects.requireNonNull(generator.cost())), generator.reservePricePerMwh());
    }

    public static Offer linear(double pricePerMwh) {
        return new Offer(List.of(new Curve.Quadratic(0, pricePerMwh, 0)), 0);
    }

    /** Per hour. */
    public Curve costOf(UnitProgram.Variable variable) {
        return switch (variable.priced()) {
            case NOT -> Curve.ZERO;
            case AS_ENERGY -> costs.get(costs.size() == 1 ? 0 : variable.stage());
            case AS_RESERVE -> new Curve.Quadratic(0, reservePricePerMwh, 0);
        };
    }
}
