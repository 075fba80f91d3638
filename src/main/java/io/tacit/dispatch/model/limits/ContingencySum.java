package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.model.Window;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sum of several priced contingencies' limits on one branch, in one direction. */
record ContingencySum(List<ContingencyLimit> pairs) implements FlowLimit {
    @Override
    public int stage() {
        return pairs.get(0).stage();
    }

    /** Not unique, which is harmless: a solution holds the pairs singly, so no sum reaches the next interval. */
    @Override
    public String key() {
        return "pairs " + pairs.size();
    }

    @Override
    public String label(Window window) {
        return pairs.get(0).label(window) + (pairs.size() == 1 ? "" : " and " + (pairs.size() - 1) + " more");
    }

    @Override
    public double penalty(Window window) {
        return pairs.get(0).penalty(window);
    }

    @Override
    public List<ContingencyLimit> singly() {
        return pairs;
    }

    @Override
    public int[] branches() {
        return pairs.stream()
                .flatMapToInt(pair -> IntStream.of(pair.branches()))
                .toArray();
    }

    @Override
    public double[] factors() {
        return pairs.stream()
                .flatMapToDouble(pair -> DoubleStream.of(pair.factors()))
                .toArray();
    }

    @Override
    public double boundMw() {
        return pairs.stream().mapToDouble(ContingencyLimit::boundMw).sum();
    }

    @Override
    public double excessMw(double[] flowsMw) {
        return pairs.stream().mapToDouble(pair -> pair.excessMw(flowsMw)).sum();
    }
}
