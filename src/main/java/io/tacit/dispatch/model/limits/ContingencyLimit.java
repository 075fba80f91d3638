package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.model.Window;
import java.util.Objects;

/** The flow on a branch once it has taken over {@code share} of the lost one's. */
public record ContingencyLimit(int stage, int lost, int branch, double share, int sign, double boundMw)
        implements FlowLimit {
    @Override
    public String key() {
        return "pair " + lost + " " + branch + " " + sign;
    }

    @Override
    public String label(Window window) {
        return window.interval(stage).branchId(branch) + " after "
                + window.interval(stage).branchId(lost);
    }

    @Override
    public double penalty(Window window) {
        return Objects.requireNonNullElse(window.study.request.insecurityPrice(), Double.POSITIVE_INFINITY);
    }

    @Override
    public int[] branches() {
        return new int[] {branch, lost};
    }

    @Override
    public double[] factors() {
        return new double[] {sign, sign * share};
    }

    @Override
    public double excessMw(double[] flowsMw) {
        return sign * (flowsMw[branch] + share * flowsMw[lost]) - boundMw;
    }
}
