package io.tacit.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.harness.PaperExample;
import io.tacit.harness.PaperExample.Local;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CoordinatorTest {
    @ParameterizedTest
    @MethodSource("io.tacit.harness.PaperExample#all")
    void epochsReachEveryOptimumWithAndWithoutClosingSteps(PaperExample example) {
        for (boolean closing : new boolean[] {false, true}) {
            var coordinator = example.coordinator(example.host(), false, closing, 1e-10, afterChecks(200));
            assertThat(coordinator.run(epoch -> {})).isEqualTo(Coordinator.Verdict.SOLVED);
            assertThat(example.error(coordinator.quantities())).isLessThan(1e-8);
        }
    }

    @Test
    void theEpochsAccountForEveryMessage() throws IOException {
        PaperExample example = PaperExample.all().get(0);
        var coordinator = example.coordinator(example.host(), true, true, 1e-8, () -> false);
        List<Coordinator.Epoch<PaperExample.Sum>> epochs = new ArrayList<>();
        coordinator.run(epochs::add);

        Transcript transcript = coordinator.transcript();
        int closingSteps =
                epochs.stream().mapToInt(Coordinator.Epoch::closingSteps).sum();
        assertThat(closingSteps).isPositive();
        assertThat(transcript.broadcastCount())
                .isEqualTo(10L * transcript.rounds())
                .isEqualTo(
                        epochs.stream().mapToLong(Coordinator.Epoch::broadcasts).sum());
        // There and back for the introduction, each announcement and each epoch, and the word to stop. An agent may
        // leave a
        // closing step unanswered.
        long withoutAnswers = 10L * (2 * (2 + 2 * epochs.size()) + closingSteps + 1);
        assertThat(transcript.coordinationMessages())
                .isBetween(withoutAnswers + 10, withoutAnswers + 10L * closingSteps)
                .isEqualTo(IntStream.range(0, 10)
                        .mapToLong(transcript::coordinationMessages)
                        .sum())
                .isEqualTo(epochs.stream()
                        .mapToLong(Coordinator.Epoch::coordinationMessages)
                        .sum());
    }

    @Test
    void theBroadcastLogSurvivesStorage() throws IOException {
        PaperExample example = PaperExample.all().get(1);
        var coordinator = example.coordinator(example.host(), false, true, 1e-8, () -> false);
        coordinator.run(epoch -> {});
        Broadcasts log = coordinator.transcript().broadcasts();

        Broadcasts read = Broadcasts.fromBytes(log.toBytes());
        assertThat(read).isEqualTo(log);
        assertThat(IntStream.range(0, 10)
                        .mapToLong(agent -> read.roundsOf(agent, 0, 50).count()
                                + read.roundsOf(agent, 50, read.rounds()).count())
                        .sum())
                .isEqualTo(coordinator.transcript().broadcastCount())
                .isLessThan(10L * read.rounds());
        assertThatThrownBy(() -> Broadcasts.fromBytes(new byte[] {2})).hasMessageContaining("format version");
    }

    @Test
    void anImpossibleEqualityIsProvedInfeasible() {
        // Three agents in [−1, 1] cannot sum to 3.3.
        PaperExample example =
                new PaperExample("short", Collections.nCopies(3, new Local(1, 1, 0, 0, 1, -2, 1, -1.1)), Double.NaN);
        var coordinator = example.coordinator(example.host(), false, false, 1e-8, afterChecks(20));
        assertThat(coordinator.run(epoch -> {})).isEqualTo(Coordinator.Verdict.INFEASIBLE);
    }

    @Test
    void threadsDoNotChangeABit() {
        Random random = new Random(7);
        List<Local> agents = Stream.generate(() -> new Local(
                        random.nextDouble(),
                        random.nextDouble(-5, 5),
                        0,
                        0,
                        random.nextDouble(),
                        -0.2,
                        random.nextDouble(-1, 1),
                        0.01))
                .limit(20_000)
                .toList();
        PaperExample example = new PaperExample("many", agents, Double.NaN);
        List<Coordinator<PaperExample.Sum>> runs = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            AgentHost host = new AgentHost(
                    Graph.ring(20_000),
                    IntStream.range(0, 20_000).toArray(),
                    agents,
                    2,
                    Peers.NONE,
                    () -> false,
                    threads);
            runs.add(example.coordinator(host, false, false, 1e-12, afterChecks(2)));
            runs.get(runs.size() - 1).run(epoch -> {});
        }
        assertThat(runs.get(1).transcript().rounds()).isPositive();
        assertThat(runs.get(1).quantities()).isDeepEqualTo(runs.get(0).quantities());
        assertThat(runs.get(1).transcript().broadcasts())
                .isEqualTo(runs.get(0).transcript().broadcasts());
    }

    @Test
    void totalsDoNotDependOnHowTheyAreGrouped() {
        double[] terms = new Random(3).doubles(1000, -1e6, 1e6).toArray();
        Total inOrder = Total.ZERO;
        Total[] hosts = {Total.ZERO, Total.ZERO};
        for (int i = 0; i < terms.length; i++) {
            inOrder = inOrder.plus(terms[i]);
            hosts[i % 2] = hosts[i % 2].plus(terms[terms.length - 1 - i]);
        }
        assertThat(hosts[1].plus(hosts[0])).isEqualTo(inOrder);
        assertThat(inOrder.value()).isCloseTo(Arrays.stream(terms).sum(), within(1e-7));
    }

    /** Stops a run after so many epochs and closing steps. */
    private static BooleanSupplier afterChecks(int checks) {
        int[] left = {checks};
        return () -> left[0]-- <= 0;
    }

    @Test
    void roundsThatUseTheirBudgetAreRescuedAndSaySo() {
        // No gap is below a negative tolerance, so the rounds can only run out.
        PaperExample example =
                new PaperExample("three", Collections.nCopies(3, new Local(1, 1, 0, 0, 1, -2, 1, 0.1)), Double.NaN);
        List<Coordinator.Epoch<PaperExample.Sum>> epochs = new ArrayList<>();
        var coordinator = example.coordinator(
                example.host(), false, true, -1, () -> epochs.stream().anyMatch(epoch -> epoch.closingSteps() > 0));
        coordinator.run(epochs::add);
        assertThat(coordinator.rescuedAfter().orElseThrow()).isBetween(100_000, 150_000);
        assertThat(coordinator.certifiedByRounds()).isFalse();
    }
}
