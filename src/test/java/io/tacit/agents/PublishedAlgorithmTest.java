package io.tacit.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.tacit.agents.PublishedAlgorithm.StepSizes;
import io.tacit.harness.PaperExample;
import io.tacit.harness.PaperExample.Local;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublishedAlgorithmTest {
    private static final Graph PATH = new Graph(3, List.of(new Graph.Edge(0, 1, 1), new Graph.Edge(1, 2, 0.5)));
    private static final List<Local> THREE = List.of(
            new Local(1, -3, 0, 0, 1, 0.5, 1, -1),
            new Local(0.5, 1, 0, 0, 2, -1, -1, 0.5),
            new Local(2, -1, 0, 0, 0.5, -0.25, 0.5, 2));

    @Test
    void firstRoundsMatchThePapersEquationsInExactFractions() {
        // Each agent's x, then each agent's two multipliers, then the broadcasts so far.
        double[][] expected = {
            {0.75, -0.25, 0.25, 0.125, -0.25, 0.0, 0.125, 0.0, 0.5, 5},
            {0.78125, -0.3125, -0.125, 0.5, -0.0625, 0.0, 0.375, 0.0, 1.0, 8},
            {0.75, -0.3125, 0.4375, 0.64892578125, 0.03125, 0.0, 0.5625, 0.0, 1.328125, 9},
            {
                0.8179931640625,
                -0.296875,
                -0.51953125,
                0.699462890625,
                0.15625,
                0.001953125,
                0.759765625,
                0.0,
                1.763671875,
                12
            },
        };
        PublishedAlgorithm run = new PublishedAlgorithm(THREE, 1, 1, PATH, new StepSizes(0.25, 0.5), round -> 0.2);
        for (double[] state : expected) {
            run.round();
            double[] found = Stream.of(
                            run.x(0),
                            run.x(1),
                            run.x(2),
                            run.multipliers(0),
                            run.multipliers(1),
                            run.multipliers(2),
                            new double[] {(double) run.broadcasts()})
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            assertThat(found).containsExactly(state, within(1e-15));
        }
    }

    @ParameterizedTest
    @MethodSource("io.tacit.harness.PaperExample#all")
    void trackersSumToZeroAndBroadcastsStayWithinTheThreshold(PaperExample example) {
        IntToDoubleFunction threshold = round -> 0.5 * Math.pow(0.99, round);
        PublishedAlgorithm run = new PublishedAlgorithm(
                example.agents(), 1, 1, Graph.ring(10), StepSizes.byTheorem(10, Graph.ring(10)), threshold);
        for (int round = 1; round <= 500; round++) {
            run.round();
            double[] sum = new double[2];
            for (int i = 0; i < 10; i++) {
                Agent agent = run.agent(i);
                Vectors.add(sum, 1, agent.tracker);
                assertThat(Math.sqrt(Vectors.squaredDistance(agent.lambda, agent.sent.last())))
                        .isLessThanOrEqualTo(threshold.applyAsDouble(round));
                assertThat(agent.lambda[0]).isNotNegative();
            }
            assertThat(sum).containsExactly(new double[2], within(1e-10));
        }
        assertThat(run.broadcasts()).isLessThan(10 * 500);
    }

    @ParameterizedTest
    @MethodSource("io.tacit.harness.PaperExample#all")
    void theoremsStepsReachEveryOptimum(PaperExample example) {
        PublishedAlgorithm run = new PublishedAlgorithm(
                example.agents(),
                1,
                1,
                Graph.ring(10),
                StepSizes.byTheorem(20, Graph.ring(10)),
                round -> Math.pow(0.999, round));
        for (int round = 0; round < 40_000; round++) {
            run.round();
        }
        assertThat(example.errorAt(run::x)).isLessThan(1e-8);
    }

    /** Minimise Σ x² with Σ (x − share) = 0: x* = 0.2, λ* = −0.4, s* = x* − share, f* = 0.12, and κ is under 2.5. */
    @Test
    void runningAveragesStayUnderTheoremTwosBound() {
        double[] shares = {0.9, -0.6, 0.3};
        List<Local> agents = Arrays.stream(shares)
                .mapToObj(share -> new Local(1, 0, 0, 0, 0, 0, 1, -share))
                .toList();
        StepSizes steps = StepSizes.byTheorem(2.5, PATH);
        PublishedAlgorithm run = new PublishedAlgorithm(agents, 1, 1, PATH, steps, PublishedAlgorithm.PERIODIC);
        double startingDistance = 3 * (0.2 * 0.2 + 0.4 * 0.4) / steps.alpha();
        double trackers = 0.7 * 0.7 + 0.8 * 0.8 + 0.1 * 0.1;
        for (int round = 1; round <= 5000; round++) {
            run.round();
            double lagrangian = 0;
            for (int i = 0; i < 3; i++) {
                double x = run.averageX(i)[0];
                lagrangian += x * x + run.averageMultipliers(i)[1] * (x - shares[i]);
            }
            assertThat(Math.abs(lagrangian - 0.12))
                    .as("round %d", round)
                    .isLessThanOrEqualTo((startingDistance + trackers) / (2 * round));
        }
        assertThat(run.broadcasts()).isEqualTo(3 * 5001);
    }

    @Test
    void aLongRunDoesNotDriftAfterViolentFirstRounds() throws IOException {
        PaperExample example = PaperExample.all().get(3);
        PublishedAlgorithm run = new PublishedAlgorithm(
                example.agents(), 1, 1, Graph.ring(10), new StepSizes(0.15, 1.2), k -> 10 * Math.exp(-0.01 * (k + 1)));
        for (int round = 0; round < 20_000; round++) {
            run.round();
        }
        assertThat(example.errorAt(run::x)).isLessThan(1e-11);
    }

    @Test
    void aRoundAllocatesNothing() {
        PublishedAlgorithm run =
                new PublishedAlgorithm(THREE, 1, 1, PATH, new StepSizes(0.02, 0.5), round -> 1.0 / round);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        run.round();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 100_000; round++) {
            run.round();
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }

    @Test
    void aDisconnectedGraphIsRefusedWithItsParts() {
        Graph broken = new Graph(3, List.of(new Graph.Edge(0, 2, 1)));
        assertThatThrownBy(() -> new PublishedAlgorithm(THREE, 1, 1, broken, new StepSizes(0.1, 1), round -> 0))
                .hasMessageContaining("[[0, 2], [1]]");
    }
}
