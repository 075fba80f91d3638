package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.study.Study;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The request's branch group at this position. */
public record GroupLimit(int stage, int index, List<Integer> forward, List<Integer> reversed, int sign, double boundMw)
        implements FlowLimit {
    public static GroupLimit of(Study study, int stage, int index, int sign) {
        DispatchRequest.BranchGroup group = study.request.branchGroups().get(index);
        Double bound = sign > 0 ? group.maxMw() : group.minMw();
        return new GroupLimit(
                stage,
                index,
                group.branches().stream().map(study.branches::of).toList(),
                group.reversedBranches().stream().map(study.branches::of).toList(),
                sign,
                bound == null ? Double.POSITIVE_INFINITY : sign * bound);
    }

    /** Both sides of every group. */
    public static List<GroupLimit> all(Study study, int stage) {
        return IntStream.range(0, 2 * study.request.branchGroups().size())
                .mapToObj(side -> of(study, stage, side / 2, side % 2 == 0 ? 1 : -1))
                .toList();
    }

    @Override
    public String key() {
        return "group " + index + " " + sign;
    }

    @Override
    public String label(Window window) {
        return "group " + window.study.request.branchGroups().get(index).id();
    }

    @Override
    public int[] branches() {
        return Stream.concat(forward.stream(), reversed.stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    @Override
    public double[] factors() {
        return IntStream.range(0, forward.size() + reversed.size())
                .mapToDouble(i -> i < forward.size() ? sign : -sign)
                .toArray();
    }

    public double flowMw(double[] flowsMw) {
        return new GroupLimit(stage, index, forward, reversed, 1, 0).excessMw(flowsMw);
    }
}
