package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentOutcome.Obstacle;
import io.tacit.dispatch.commitment.CommitmentProblem.Corridor;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The flow limits that some dispatch has broken, each as a row of shift factors. Few of a grid's limits ever are. */
final class FlowCuts {
    private static final double TOLERANCE_MW = 1e-4;
    /** The worst overloads relieve most others. */
    private static final int MOST_PER_PERIOD = 25;

    private static final double NEAR_SHARE = 0.9;

    /**
     * {@code minMw ≤ Σ factors[bus] · injection[bus] ≤ maxMw}.
     *
     * @param element the branch or group that it limits
     * @param priced it may be exceeded. It then sums one branch's overloads over some losses, and the branch pays for
     *     the largest such sum, which is its total overload
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Cut(int period, Obstacle kind, int element, double[] factors, double minMw, double maxMw, boolean priced) {}

    /**
     * @param secure every hard limit is met
     * @param penalty the money for overloads after losses
     * @param unseenPenalty the part of that on branches that needed a new row
     */
    record Scan(boolean secure, boolean added, double penalty, double unseenPenalty) {}

    /** A limit on a weighted sum of flows. The branches and their signs tell it from the element's other limits. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Overload(Obstacle kind, int element, Corridor sum, double excessMw) {}

    private record AfterLoss(int lost, double factor, double flowMw, double ratingMw) {}

    private final CommitmentProblem problem;
    private final List<Cut> cuts = new ArrayList<>();
    private final Set<List<Object>> known = new HashSet<>();

    FlowCuts(CommitmentProblem problem) {
        this.problem = problem;
    }

    /** Only ever grows at its end. */
    List<Cut> all() {
        return cuts;
    }

    /** Adds what the first {@code periods} break, with losses of branches in the first {@code screened} of them. */
    Scan scan(Operation operation, int periods, int screened) {
        int before = cuts.size();
        boolean secure = true;
        double penalty = 0;
        double unseen = 0;
        for (int t = 0; t < periods; t++) {
            Period period = problem.periods().get(t);
            double[] flows = period.network().flows(operation.injectionMw[t]);
            List<Overload> found = overloads(period.network(), flows, 1);
            secure &= found.isEmpty();
            OutageScreen screen = period.screen();
            if (found.isEmpty() && screen != null && t < screened) {
                found = afterLosses(screen, flows);
                secure &= found.isEmpty() || problem.insecurityPrice() != null;
            }
            found.sort(Comparator.comparingDouble(Overload::excessMw).reversed());
            int room = MOST_PER_PERIOD;
            for (Overload overload : found) {
                double money = price(overload.kind()) * period.hours() * overload.excessMw();
                penalty += money;
                if (!known.contains(key(t, overload))) {
                    unseen += money;
                    if (room-- > 0) {
                        add(t, overload);
                    }
                }
            }
        }
        return new Scan(secure, cuts.size() > before, penalty, unseen);
    }

    /** Adds the limits that a dispatch comes near, since one that is missed costs an integer program a second solve. */
    void anticipate(Operation operation) {
        for (int t = 0; t < operation.injectionMw.length; t++) {
            Network network = problem.periods().get(t).network();
            for (Overload near : overloads(network, network.flows(operation.injectionMw[t]), NEAR_SHARE)) {
                if (!known.contains(key(t, near))) {
                    add(t, near);
                }
            }
        }
    }

    private double price(Obstacle kind) {
        return kind == Obstacle.SECURITY && problem.insecurityPrice() != null ? problem.insecurityPrice() : 0;
    }

    /** The branches and groups that carry more than this share of a limit. */
    private List<Overload> overloads(Network network, double[] flows, double share) {
        List<Overload> found = new ArrayList<>();
        for (int b = 0; b < flows.length; b++) {
            double excess = Math.max(flows[b] - share * network.maxFlow(b), share * network.minFlow(b) - flows[b]);
            if (excess > TOLERANCE_MW) {
                Corridor one = new Corridor(new int[] {b}, new double[] {1}, network.minFlow(b), network.maxFlow(b));
                found.add(new Overload(Obstacle.FLOW_LIMIT, b, one, excess));
            }
        }
        for (int g = 0; g < problem.branchGroups().size(); g++) {
            Corridor group = problem.branchGroups().get(g);
            double flow = sum(group, flows);
            double excess = Math.max(flow - share * group.maxMw(), share * group.minMw() - flow);
            if (excess > TOLERANCE_MW) {
                found.add(new Overload(Obstacle.BRANCH_GROUP, g, group, excess));
            }
        }
        return found;
    }

    /** For each branch its worst loss, or at a price the sum of all that overload it. */
    private List<Overload> afterLosses(OutageScreen screen, double[] flows) {
        Map<Integer, List<AfterLoss>> byBranch = new TreeMap<>();
        screen.run(flows, TOLERANCE_MW, (lost, branch, factor, flowMw) -> {
            List<AfterLoss> losses = byBranch.computeIfAbsent(branch, first -> new ArrayList<>());
            AfterLoss loss = new AfterLoss(
                    lost, factor, flowMw, problem.branches().get(branch).emergencyRatingMw());
            if (losses.isEmpty() || problem.insecurityPrice() != null) {
                losses.add(loss);
            } else if (Math.abs(flowMw) > Math.abs(losses.get(0).flowMw())) {
                losses.set(0, loss);
            }
        });
        List<Overload> found = new ArrayList<>();
        byBranch.forEach((branch, losses) -> {
            int[] branches = IntStream.concat(losses.stream().mapToInt(AfterLoss::lost), IntStream.of(branch))
                    .toArray();
            double[] factors = new double[branches.length];
            for (int i = 0; i < losses.size(); i++) {
                double sign = Math.signum(losses.get(i).flowMw());
                factors[i] = sign * losses.get(i).factor();
                factors[losses.size()] += sign;
            }
            Corridor sum = new Corridor(
                    branches,
                    factors,
                    Double.NEGATIVE_INFINITY,
                    losses.size() * losses.get(0).ratingMw());
            found.add(new Overload(Obstacle.SECURITY, branch, sum, sum(sum, flows) - sum.maxMw()));
        });
        return found;
    }

    private static List<Object> key(int t, Overload overload) {
        Corridor sum = overload.sum();
        List<Integer> signed = IntStream.range(0, sum.branches().length)
                .mapToObj(i -> sum.factors()[i] < 0 ? ~sum.branches()[i] : sum.branches()[i])
                .toList();
        return List.of(t, overload.kind(), overload.element(), signed);
    }

    private void add(int t, Overload overload) {
        known.add(key(t, overload));
        Network network = problem.periods().get(t).network();
        Corridor sum = overload.sum();
        double shifted = sum(sum, network.flows(new double[network.buses()]));
        cuts.add(new Cut(
                t,
                overload.kind(),
                overload.element(),
                network.shiftFactors(sum.branches(), sum.factors()),
                sum.minMw() - shifted,
                sum.maxMw() - shifted,
                overload.kind() == Obstacle.SECURITY && problem.insecurityPrice() != null));
    }

    private static double sum(Corridor corridor, double[] flows) {
        double sum = 0;
        for (int i = 0; i < corridor.branches().length; i++) {
            sum += corridor.factors()[i] * flows[corridor.branches()[i]];
        }
        return sum;
    }
}
