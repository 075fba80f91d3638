package io.tacit.dispatch.losses;

import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Window;

/**
 * Makes the output of a {@link CurvatureUnit} equal to a weighted sum of the other units' outputs, less a constant.
 *
 * @param bySite the weights
 * @param ofBalances by island: the multiples of the balances that were taken out of the row, to make it orthogonal to them
 * @param reachMw more than the unit's output can come to
 * @param perMw2h the unit's cost
 */
@SuppressWarnings("ArrayRecordComponent") // each is equal only to itself
record CurvatureLimit(
        int stage, int direction, double[] bySite, double boundMw, double[] ofBalances, double reachMw, double perMw2h)
        implements Limit {
    /** An excess breaks nothing, and only shifts prices by twice the unit's small cost. */
    private static final double LOOSENESS = 10;

    @Override
    public String key() {
        return "curvature " + direction;
    }

    @Override
    public String label(Window window) {
        return "curvature " + (direction + 1) + " of the losses";
    }

    @Override
    public Measure measure() {
        return Measure.BALANCE;
    }

    @Override
    public boolean equality() {
        return true;
    }

    @Override
    public Weights weights(Window window) {
        return (quantity, unit) -> {
            if (unit.kind() instanceof CurvatureUnit own) {
                return own.direction() == direction && quantity == Layout.OUTPUT ? -1 : 0;
            }
            int site = window.siteOf(quantity, unit);
            return site >= 0 ? bySite[site] : 0;
        };
    }

    @Override
    public double bound(Window window) {
        return boundMw;
    }

    @Override
    public double tolerance(Window window) {
        return LOOSENESS * Limit.super.tolerance(window);
    }

    @Override
    public double excess(Schedule schedule) {
        Weights weights = weights(schedule.window);
        int perStage = schedule.window.layout.size();
        double sum = 0;
        for (Schedule.Plan plan : schedule.plans) {
            for (int k = 0; k < perStage; k++) {
                sum += weights.of(k, plan.unit()) * plan.quantities()[stage * perStage + k];
            }
        }
        return sum - boundMw;
    }

    @Override
    public void value(Window window, double multiplier, Valuation into) {
        throw new IllegalStateException("a linearised window's prices are those of the window itself");
    }
}
