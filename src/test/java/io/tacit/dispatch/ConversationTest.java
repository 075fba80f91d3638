package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import io.tacit.dispatch.DispatchRequest.Link;
import io.tacit.grid.Grid;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConversationTest {
    private static final Grid FIVE = oneBus(
            250,
            unit("a", "1", 100, 10),
            unit("b", "1", 100, 20),
            unit("c", "1", 20, 5).minMw(20),
            unit("d", "1", 100, 30),
            unit("e", "1", 100, 40));

    @Test
    void theSameInputGivesTheSameBits() {
        RandomStudies study = new RandomStudies(4, 40);
        Dispatched first = run(study.grid, null, study.request.toBuilder()).get(0);
        Dispatched second = run(study.grid, null, study.request.toBuilder()).get(0);
        assertThat(first.log().broadcasts().rounds()).isPositive();
        assertThat(second)
                .usingRecursiveComparison()
                .ignoringFields("result.solveMillis")
                .isEqualTo(first);
    }

    @Test
    void theLogAddsUpToTheResultAndBeatsPeriodicBroadcasting() {
        Dispatched triggered = run(FIVE, null, by(Solver.EVENT_TRIGGERED)).get(0);
        IntervalResult.Communication counts = triggered.result().communication();
        assertThat(triggered.log().agents())
                .extracting(CommunicationLog.AgentLog::id)
                .containsExactly("a", "b", "d", "e");
        assertThat(triggered.log().agents().stream()
                        .mapToLong(CommunicationLog.AgentLog::broadcasts)
                        .sum())
                .isEqualTo(counts.broadcasts());
        assertThat(triggered.log().epochs().stream()
                        .mapToLong(CommunicationLog.Epoch::coordinationMessages)
                        .sum())
                .isEqualTo(counts.coordinationMessages());
        assertThat(triggered.log().priceTraces().traces())
                .allSatisfy(trace -> assertThat(trace.prices())
                        .hasSameSizeAs(triggered.log().priceTraces().rounds())
                        .last(DOUBLE)
                        .isCloseTo(30, within(1.0)));
        IntervalResult.Communication periodic = solve(FIVE, by(Solver.PERIODIC)).communication();
        assertThat(periodic.broadcasts()).isEqualTo(4L * periodic.rounds()).isGreaterThan(2 * counts.broadcasts());
    }

    @Test
    void aRingHasTwoNeighboursEach() {
        assertThat(run(FIVE, null, by(Solver.EVENT_TRIGGERED).graph(DispatchRequest.Topology.RING))
                        .get(0)
                        .log()
                        .links())
                .hasSize(4);
    }

    @Test
    void givenLinksAreUsedAndAFixedUnitRelays() {
        List<Link> chain =
                List.of(new Link("a", "b", 1), new Link("b", "c", 2), new Link("c", "d", 1), new Link("d", "e", 1));
        Dispatched dispatched = run(
                        FIVE, null, by(Solver.EVENT_TRIGGERED).links(chain).lostLoadPrice(900.0))
                .get(0);
        assertOutputs(dispatched.result(), 100, 100, 20, 30, 0);
        assertThat(dispatched.log().agents())
                .extracting(CommunicationLog.AgentLog::id)
                .containsExactly("a", "b", "d", "e", "load:1", "c");
        assertThat(dispatched.log().links()).hasSize(5).contains(new CommunicationLog.Link(1, 5, 2));
    }

    @Test
    void disconnectedLinksAreRefusedWithTheirParts() {
        assertThatThrownBy(() -> solve(FIVE, by(Solver.EVENT_TRIGGERED).links(List.of(new Link("a", "d", 1)))))
                .hasMessage("links: the communication graph is not connected; its parts are {a and d}, {b} and {e}");
    }

    @Test
    void outOfTimeTheCentralSolverAnswersAndSaysSo() {
        DispatchRequest.Builder hurried = by(Solver.EVENT_TRIGGERED).timeLimitSeconds(1e-9);
        assertThat(solve(FIVE, hurried).status()).isEqualTo(IntervalResult.Status.NOT_CONVERGED);
        IntervalResult result = solve(FIVE, hurried.fallback(true));
        assertOutputs(result, 100, 100, 20, 30, 0);
        assertThat(result.solvedBy()).isEqualTo(Solver.CENTRAL);
        assertThat(result.warnings()).singleElement().asString().contains("the central solver took over");
    }

    @ParameterizedTest
    @EnumSource
    void aCancelledIntervalGivesNoResult(Solver solver) {
        Dispatcher dispatcher =
                Dispatcher.of(FIVE, null, by(solver).fallback(true).build());
        assertThatThrownBy(() -> dispatcher.dispatch(0, dispatcher.start(), () -> true))
                .isInstanceOf(CancellationException.class);
    }
}
