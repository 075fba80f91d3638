package io.tacit.dispatch.commitment;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.commitment.CommitmentOutcome.Undecided;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class SearchLimitsTest {
    private static CommitmentProblem day() {
        RandomWindows random = new RandomWindows(5);
        WindowSketch window = random.empty(6);
        Arrays.setAll(window.loadMw, t -> 130 + window.loadMw[t]);
        for (int unit = 0; unit < 5; unit++) {
            random.addUnit(window, 0, false);
        }
        window.lostLoadPrice = 200.0;
        return window.problem();
    }

    @Test
    void theGapClosesFromBothSidesAndAlikeEachTime() {
        List<List<Double>> steps = new ArrayList<>();
        SearchLimits limits =
                new SearchLimits(1e-6, 100, () -> false, (seconds, cost, bound) -> steps.add(List.of(cost, bound)));
        Committed first = (Committed) UnitCommitment.solve(day(), limits);
        List<List<Double>> firstSteps = List.copyOf(steps);
        assertThat(firstSteps.stream().map(step -> step.get(0)).toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(firstSteps.stream().map(step -> (float) (double) step.get(1)).toList())
                .isSorted();
        assertThat(firstSteps).endsWith(List.of(first.cost(), first.bound()));
        assertThat(first.timedOut()).isFalse();
        assertThat(first.failure()).isNull();

        steps.clear();
        assertThat(((Committed) UnitCommitment.solve(day(), limits)).on()).isDeepEqualTo(first.on());
        assertThat(steps).isEqualTo(firstSteps);
    }

    @Test
    void whenTimeRunsOutTheBestFoundIsTaken() {
        double allowed = 4;
        SearchLimits limits = new SearchLimits(1e-9, allowed, () -> false, (seconds, cost, bound) -> {
            long end = System.nanoTime() + (long) ((allowed - seconds) * 1e9);
            while (Double.isFinite(cost) && System.nanoTime() - end < 0) {
                LockSupport.parkNanos(10_000_000);
            }
        });
        Committed found = (Committed) UnitCommitment.solve(day(), limits);
        assertThat(found.timedOut()).isTrue();
        assertThat(found.relativeGap()).isGreaterThan(1e-9);
    }

    @Test
    void timeThatRunsOutBeforeAnyBoundStillLeavesACommitment() {
        Committed found = (Committed) UnitCommitment.solve(day(), new SearchLimits(1e-3, 1e-9));
        assertThat(found.timedOut()).isTrue();
        assertThat(found.cost()).isFinite();
        assertThat(found.bound()).isNegative().isInfinite();
    }

    @Test
    void aCancelEndsTheSearch() {
        AtomicBoolean begun = new AtomicBoolean();
        SearchLimits limits = new SearchLimits(1e-6, 100, begun::get, (seconds, cost, bound) -> begun.set(true));
        assertThat(UnitCommitment.solve(day(), limits))
                .isEqualTo(new Undecided("The search for a commitment was cancelled."));
    }
}
