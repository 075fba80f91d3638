package io.tacit.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.dispatch.IntervalResult.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search and the dispatch model a window apart from each other, so each checks the other. */
class RandomCommitmentsTest {
    private static final double GAP = 0.02;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("tacit.seeds", 10));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDispatchCostsNoMoreThanTheSearchFound(int seed) {
        RandomStudies study = new RandomStudies(seed, 10);
        DispatchRequest.Builder request =
                study.request.toBuilder().solver(Solver.CENTRAL).intervals(2).horizon(2);
        IntervalResult allOn = Grids.solve(study.grid, request);
        Dispatcher dispatcher = Dispatcher.of(
                study.grid, null, request.commitment(true).commitmentGap(GAP).build());
        List<CommitmentProgress> told = new ArrayList<>();
        dispatcher.onCommitmentProgress(told::add);
        IntervalResult result =
                dispatcher.dispatch(0, dispatcher.start(), () -> false).result();
        CommitmentProgress search = told.get(told.size() - 1);

        if (search.cost() == null) {
            assertThat(allOn.status()).as(result.explanation()).isEqualTo(Status.INFEASIBLE);
            assertThat(result.explanation()).contains("Whichever units run");
            assertThat(result.bestEffort()).isNotNull();
        } else {
            assertThat(result.explanation()).isNull();
            assertThat(result.commitment().relativeGap()).isLessThan(search.relativeGap() + 1e-5);
            assertThat(result.commitment().settlements())
                    .allMatch(unit -> Double.isFinite(unit.revenue() + unit.cost()));
        }
    }
}
