package io.tacit.dispatch.central;

import io.tacit.dispatch.model.limits.LimitRows;

/** A coupled constraint in the central solver, with its weights worked out. */
final class CoupledRow {
    final LimitRows.Row row;
    final double[][] weights;
    final double bound;

    /** What a unit of excess costs in the program; infinite when none is allowed. */
    double penalty;

    double multiplier;
    double excess;

    CoupledRow(LimitRows.Row row, double penalty, double multiplier) {
        this.row = row;
        this.penalty = penalty;
        this.multiplier = Math.min(multiplier, penalty);
        weights = row.weights();
        bound = row.bound();
    }

    /** 0 for a quantity of another stage. */
    double weight(int quantity, int unit) {
        int k = quantity - row.firstQuantity();
        return k >= 0 && k < weights.length ? weights[k][unit] : 0;
    }
}
