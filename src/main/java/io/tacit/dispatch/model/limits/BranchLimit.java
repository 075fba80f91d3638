package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.model.Window;
import io.tacit.powerflow.Network;

/** A branch's rating, or its angle limit if that is tighter. */
public record BranchLimit(int stage, int branch, int sign, double boundMw) implements FlowLimit {
    static BranchLimit of(Window window, int stage, int branch, int sign) {
        Network network = window.interval(stage).network;
        return new BranchLimit(stage, branch, sign, sign > 0 ? network.maxFlow(branch) : -network.minFlow(branch));
    }

    @Override
    public String key() {
        return "branch " + branch + " " + sign;
    }

    @Override
    public String label(Window window) {
        return window.interval(stage).branchId(branch);
    }

    @Override
    public int[] branches() {
        return new int[] {branch};
    }

    @Override
    public double[] factors() {
        return new double[] {sign};
    }

    @Override
    public double excessMw(double[] flowsMw) {
        return sign * flowsMw[branch] - boundMw;
    }
}
