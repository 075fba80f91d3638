package io.tacit.dispatch;

import io.tacit.grid.Curve;

/** What only a unit's owner knows. */
record Offer(Curve cost, double reservePricePerMwh) {
    static Offer linear(double pricePerMwh) {
        return new Offer(new Curve.Quadratic(0, pricePerMwh, 0), 0);
    }
}
