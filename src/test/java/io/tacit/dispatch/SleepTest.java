package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SleepTest {
    /** Forty units of 10 MW, at 10 to 49, of which the twenty-first is marginal. */
    private static final Grid LADDER = oneBus(
            205,
            IntStream.range(0, 40).mapToObj(g -> unit("G" + g, "1", 10, 10 + g)).toArray(Generator.Builder[]::new));

    private static long messages(Dispatched dispatched) {
        return dispatched.result().communication().broadcasts()
                + dispatched.result().communication().coordinationMessages();
    }

    @Test
    void theRoundsCertifyWhileThoseFarFromTheMarginSleep() {
        Dispatched dispatched = run(LADDER, null, by(Solver.EVENT_TRIGGERED)).get(0);
        CommunicationLog log = dispatched.log();
        assertThat(dispatched.result().communication().certifiedBy()).isEqualTo(IntervalResult.CertifiedBy.ROUNDS);
        assertPrices(dispatched.result(), 30);
        assertThat(log.epochs().subList(0, log.epochs().size() - 1)).allMatch(epoch -> epoch.closingSteps() == 0);
        assertThat(log.epochs().get(log.epochs().size() - 1).asleep()).isGreaterThan(30);
        assertThat(log.agents().get(39).asleep()).isNotEmpty();
        assertThat(log.agents().get(39).coordinationMessages())
                .isLessThan(log.agents().get(20).coordinationMessages());
        for (int agent = 0; agent < 40; agent++) {
            for (CommunicationLog.Stretch stretch : log.agents().get(agent).asleep()) {
                assertThat(log.broadcasts()
                                .roundsOf(agent, stretch.firstRound(), stretch.firstRound() + stretch.rounds()))
                        .isEmpty();
            }
        }
        assertThat(log.agents().stream()
                        .flatMap(agent -> agent.asleep().stream())
                        .mapToLong(CommunicationLog.Stretch::rounds)
                        .sum())
                .isEqualTo(log.epochs().stream()
                        .mapToLong(epoch -> (long) epoch.asleep() * epoch.rounds())
                        .sum());
    }

    @Test
    void nobodySleepsUnderPeriodicBroadcasting() {
        assertThat(run(LADDER, null, by(Solver.PERIODIC)).get(0).log().agents())
                .allMatch(agent -> agent.asleep().isEmpty());
    }

    /** The two marginal units are at the ends of a chain, and a settled one hangs off its side. */
    @Test
    void aSleeperRelaysOnlyWhereTheLinksNeedIt() {
        Curve rising = new Curve.Quadratic(0, 20, 0.1);
        Grid grid = oneBus(
                160,
                unit("a", "1", 100, 0).cost(rising),
                unit("relay", "1", 50, 1),
                unit("b", "1", 100, 0).cost(new Curve.Quadratic(0, 25, 0.2)),
                unit("aside", "1", 100, 900));
        Dispatched dispatched = run(
                        grid,
                        null,
                        by(Solver.EVENT_TRIGGERED)
                                .closingSteps(false)
                                .links(List.of(
                                        new DispatchRequest.Link("a", "relay", 1),
                                        new DispatchRequest.Link("relay", "b", 1),
                                        new DispatchRequest.Link("relay", "aside", 1))))
                .get(0);
        assertThat(dispatched.result().generators().get(0).mw()).isCloseTo(245 / 3.0, within(0.1));
        assertThat(dispatched.log().agents().get(1).asleep()).isEmpty();
        assertThat(dispatched.log().agents().get(3).asleep()).isNotEmpty();
    }

    @Test
    void aWarmStartSavesRealWorkWithNoClosingSteps() {
        List<Dispatched> day = run(
                LADDER, profile(5, load(205, 206)), by(Solver.EVENT_TRIGGERED).closingSteps(false));
        assertPrices(day.get(1).result(), 30);
        assertThat(messages(day.get(1))).isLessThan(messages(day.get(0)) / 2);
    }

    @Test
    void coordinatedHasNoRoundsAndThoseAtALimitStaySilent() {
        Dispatched dispatched = run(LADDER, null, by(Solver.COORDINATED)).get(0);
        assertPrices(dispatched.result(), 30);
        assertThat(dispatched.result().communication().rounds()).isZero();
        assertThat(dispatched.result().communication().certifiedBy())
                .isEqualTo(IntervalResult.CertifiedBy.CLOSING_STEPS);
        int steps = dispatched.log().epochs().stream()
                .mapToInt(CommunicationLog.Epoch::closingSteps)
                .sum();
        // Besides the steps, two messages to meet and one to stop.
        assertThat(dispatched.log().agents().get(20).coordinationMessages()).isEqualTo(2L * steps + 3);
        assertThat(dispatched.log().agents().get(39).coordinationMessages()).isBetween(steps + 3L, 3L * steps / 2 + 3);
    }

    @Test
    void theRoundsAloneSolveEveryKindOfAgentAndRow() {
        for (int seed = 0; seed < 40; seed++) {
            RandomStudies study = new RandomStudies(seed, 15);
            IntervalResult agents = solve(study.grid, study.request.toBuilder().closingSteps(false));
            assertThat(agents.status())
                    .as("seed %d: %s", seed, agents.explanation())
                    .isEqualTo(solve(study.grid, study.request.toBuilder().solver(Solver.CENTRAL))
                            .status());
        }
    }
}
