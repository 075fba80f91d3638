package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.ReserveSpeeds.Tier;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What units, stores and DC lines add to the rows that they share. */
final class SharedSums {
    /** By period: what each bus is given, in MW. Demand is not in it. */
    final List<Map<Integer, LinearSum>> supply;
    /** By requirement, then period. */
    final LinearSum[][] reserve;
    /** By limit, then period, in tonnes per hour. */
    final LinearSum[][] emission;

    private final CommitmentProblem problem;

    SharedSums(CommitmentProblem problem, int periods) {
        this.problem = problem;
        supply = Stream.<Map<Integer, LinearSum>>generate(TreeMap::new)
                .limit(periods)
                .toList();
        reserve = sums(problem.reserves().size(), periods);
        emission = sums(problem.emissionLimits().size(), periods);
    }

    private static LinearSum[][] sums(int count, int periods) {
        return Stream.generate(
                        () -> Stream.generate(LinearSum::new).limit(periods).toArray(LinearSum[]::new))
                .limit(count)
                .toArray(LinearSum[][]::new);
    }

    LinearSum supply(int t, int bus) {
        return supply.get(t).computeIfAbsent(bus, first -> new LinearSum());
    }

    void hold(int t, int bus, Tier tier, int column) {
        for (int r = 0; r < reserve.length; r++) {
            if (tier.serves(problem.reserves().get(r), bus)) {
                reserve[r][t].add(column, 1);
            }
        }
    }
}
