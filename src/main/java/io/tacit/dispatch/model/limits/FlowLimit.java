package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Window;

/** A limit on a weighted sum of branch flows. A sign of 1 bounds a flow from above, and −1 from below. */
public interface FlowLimit extends Limit {
    int[] branches();

    /** One for each branch, with the sign. */
    double[] factors();

    /** With the sign. */
    double boundMw();

    default double excessMw(double[] flowsMw) {
        int[] branches = branches();
        double[] factors = factors();
        double excess = -boundMw();
        for (int i = 0; i < branches.length; i++) {
            excess += factors[i] * flowsMw[branches[i]];
        }
        return excess;
    }

    @Override
    default Measure measure() {
        return Measure.OVERLOAD;
    }

    @Override
    default Weights weights(Window window) {
        LossPoint tangent = window.tangent(stage());
        double[] shiftFactors = tangent == null
                ? window.interval(stage()).network.shiftFactors(branches(), factors())
                : tangent.shiftFactors(branches(), factors());
        return (quantity, unit) -> {
            int bus = window.layout.busOf(quantity, unit);
            return bus >= 0 ? shiftFactors[bus] : 0;
        };
    }

    @Override
    default double bound(Window window) {
        LossPoint tangent = window.tangent(stage());
        return tangent == null
                ? -excessMw(window.interval(stage()).flowsOfDemand())
                : tangent.weighOutputs(tangent.shiftFactors(branches(), factors()))
                        - excessMw(tangent.flowsAt(tangent.injectionsMw));
    }

    @Override
    default double excess(Schedule schedule) {
        return excessMw(schedule.flowsMw(stage()));
    }

    @Override
    default void value(Window window, double multiplier, Valuation into) {
        int[] branches = branches();
        double[] factors = factors();
        for (int i = 0; i < branches.length; i++) {
            into.flow(stage(), branches[i], multiplier * factors[i]);
        }
    }
}
