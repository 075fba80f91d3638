package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.study.Study;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A constraint that couples the units. Each is written as {@code sum ≤ bound}, or {@code =} for a balance. */
public sealed interface Limit {
    /** Names it from one interval to the next. */
    String key();

    /** The limits that this one is the sum of. */
    default List<? extends Limit> singly() {
        return List.of(this);
    }

    /** Output equals demand in the island of this reference bus. */
    record Balance(int reference) implements Limit {
        @Override
        public String key() {
            return "balance " + reference;
        }
    }

    /** The request's emission cap at this position. */
    record Cap(int index) implements Limit {
        @Override
        public String key() {
            return "cap " + index;
        }
    }

    /** The request's reserve at this position. */
    record Reserve(int index) implements Limit {
        @Override
        public String key() {
            return "reserve " + index;
        }
    }

    /** A limit on a weighted sum of branch flows. A sign of 1 bounds a flow from above, and −1 from below. */
    sealed interface Flow extends Limit {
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
    }

    record OnBranch(int branch, int sign, double boundMw) implements Flow {
        @Override
        public String key() {
            return "branch " + branch + " " + sign;
        }

        @Override
        public int[] branches() {
            return new int[] {branch};
        }

        @Override
        public double[] factors() {
            return new double[] {sign};
        }
    }

    /** The request's branch group at this position. */
    record OnGroup(int index, List<Integer> forward, List<Integer> reversed, int sign, double boundMw) implements Flow {
        public static OnGroup of(Study study, int index, int sign) {
            DispatchRequest.BranchGroup group = study.request.branchGroups().get(index);
            Double bound = sign > 0 ? group.maxMw() : group.minMw();
            return new OnGroup(
                    index,
                    group.branches().stream().map(study.branches::of).toList(),
                    group.reversedBranches().stream().map(study.branches::of).toList(),
                    sign,
                    bound == null ? Double.POSITIVE_INFINITY : sign * bound);
        }

        @Override
        public String key() {
            return "group " + index + " " + sign;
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
            return new OnGroup(index, forward, reversed, 1, 0).excessMw(flowsMw);
        }
    }

    /** The flow on a branch once it has taken over {@code share} of the lost one's. */
    record AfterLoss(int lost, int branch, double share, int sign, double boundMw) implements Flow {
        @Override
        public String key() {
            return "pair " + lost + " " + branch + " " + sign;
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

    /** The sum of several losses' limits on one branch, in one direction. */
    record AfterLosses(List<AfterLoss> pairs) implements Flow {
        /** Not unique, which is harmless: a solution holds the pairs singly, so no sum reaches the next interval. */
        @Override
        public String key() {
            return "pairs " + pairs.size();
        }

        @Override
        public List<AfterLoss> singly() {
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
            return pairs.stream().mapToDouble(AfterLoss::boundMw).sum();
        }

        @Override
        public double excessMw(double[] flowsMw) {
            return pairs.stream().mapToDouble(pair -> pair.excessMw(flowsMw)).sum();
        }
    }
}
