package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Chooses the N-1 limits that a solver takes on. A branch near its rating is overloaded by thousands of distant losses,
 * in nearly the same way, so a row for each pair would swamp any solver. Of hard limits only a branch's worst is taken.
 * Priced ones all count, so they are taken as one sum, which is split when only some of its pairs are overloaded.
 */
public final class ContingencyScreen {
    /** Above rounding, and small enough that thousands of such pairs add up to nothing. */
    private static final double LEAST_PRICED_MW = 1e-9;

    private final Interval interval;
    private final Network network;
    private final OutageScreen screen;
    private final boolean priced;
    /** The losses that have been a branch's worst. They are screened first, which mostly saves screening the rest. */
    final BitSet suspects;

    private final int stage;

    public ContingencyScreen(Interval interval, int stage, boolean priced, BitSet suspects) {
        this.stage = stage;
        this.suspects = suspects;
        this.interval = interval;
        this.priced = priced;
        network = interval.network;
        screen = interval.study.screen(network, interval.study.request.contingencies());
    }

    /** Empty if this interval does not cover that pair. */
    public Optional<FlowLimit> pair(int lost, int branch, int sign) {
        return screen.covers(lost) && network.inService(branch)
                ? network.outageFactors(lost).map(shares -> pair(lost, branch, shares[branch], sign))
                : Optional.empty();
    }

    /** At most one for each branch and direction, and none that is held. */
    public List<FlowLimit> broken(double[] flowsMw, Set<Limit> held) {
        if (priced) {
            return sums(flowsMw, held);
        }
        List<FlowLimit> found = worstPairs(screen.only(suspects), flowsMw, held);
        return found.isEmpty() ? worstPairs(screen, flowsMw, held) : found;
    }

    /** The overloaded pairs and the others, or nothing while the sum's excess is all that they have. */
    public static List<ContingencySum> split(ContingencySum sum, double[] flowsMw) {
        List<ContingencySum> parts = sum.pairs().stream()
                .collect(Collectors.partitioningBy(pair -> pair.excessMw(flowsMw) > 0))
                .values()
                .stream()
                .map(ContingencySum::new)
                .toList();
        return parts.stream()
                        .allMatch(part ->
                                !part.pairs().isEmpty() && Math.abs(part.excessMw(flowsMw)) > LimitRows.OVERLOAD_MW)
                ? parts
                : List.of();
    }

    private List<FlowLimit> worstPairs(OutageScreen losses, double[] flowsMw, Set<Limit> held) {
        Map<Integer, ContingencyLimit> worst = new TreeMap<>();
        forEachOverload(
                losses,
                flowsMw,
                LimitRows.OVERLOAD_MW,
                pair -> worst.merge(side(pair), pair, (a, b) -> b.excessMw(flowsMw) > a.excessMw(flowsMw) ? b : a));
        worst.values().forEach(pair -> suspects.set(pair.lost()));
        return LimitRows.needingRows(worst.values(), flowsMw, held);
    }

    private List<FlowLimit> sums(double[] flowsMw, Set<Limit> held) {
        Set<Limit> taken = new HashSet<>();
        for (Limit limit : held) {
            taken.addAll(limit.singly());
        }
        Map<Integer, List<ContingencyLimit>> bySide = new TreeMap<>();
        forEachOverload(screen, flowsMw, LEAST_PRICED_MW, pair -> {
            if (!taken.contains(pair)) {
                bySide.computeIfAbsent(side(pair), first -> new ArrayList<>()).add(pair);
            }
        });
        return LimitRows.needingRows(
                bySide.values().stream().map(ContingencySum::new).toList(), flowsMw, held);
    }

    private void forEachOverload(
            OutageScreen losses, double[] flowsMw, double leastMw, Consumer<ContingencyLimit> action) {
        losses.run(flowsMw, leastMw, (lost, branch, share, flow) -> {
            ContingencyLimit pair = pair(lost, branch, share, flow > 0 ? 1 : -1);
            if (addedByLoss(pair, flowsMw) > leastMw) {
                action.accept(pair);
            }
        });
    }

    /** The part of a pair's overload that the branch does not have with nothing lost, which its own row will mend. */
    private double addedByLoss(ContingencyLimit pair, double[] flowsMw) {
        int branch = pair.branch();
        double already =
                pair.sign() > 0 ? flowsMw[branch] - network.maxFlow(branch) : network.minFlow(branch) - flowsMw[branch];
        return pair.excessMw(flowsMw) - Math.max(already, 0);
    }

    private static int side(ContingencyLimit pair) {
        return pair.sign() * (pair.branch() + 1);
    }

    private ContingencyLimit pair(int lost, int branch, double share, int sign) {
        return new ContingencyLimit(
                stage,
                lost,
                branch,
                share,
                sign,
                interval.study.grid.branches().get(branch).emergencyRatingMw());
    }
}
