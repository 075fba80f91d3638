package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.results;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.DispatchRequest.EmissionCap;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Curve;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LookAheadTest {
    private static final Grid SLOW_AND_FAST =
            oneBus(0, unit("slow", "1", 500, 20).rampMwPerMin(1), unit("fast", "1", 200, 60));

    @ParameterizedTest
    @EnumSource
    void aWindowRampsDownInTimeAndTheRampSetsThePrice(Solver solver) {
        Profile drop = profile(60, load(400, 300));
        assertThat(results(SLOW_AND_FAST, drop, by(solver)).get(1).status()).isEqualTo(Status.INFEASIBLE);
        List<IntervalResult> day = results(SLOW_AND_FAST, drop, by(solver).horizon(2));
        assertOutputs(day.get(0), 360, 40);
        assertPrices(day.get(0), 60);
        assertPrices(day.get(1), 20 - (60 - 20));
        assertThat(day.get(1).priceSetBy())
                .containsExactly(new IntervalResult.PriceSetter("slow", IntervalResult.PriceSetter.Cause.RAMP));
    }

    @Test
    void aWindowSeesBeyondTheRunAndShowsItsPlan() {
        Dispatcher dispatcher = Dispatcher.of(
                SLOW_AND_FAST,
                profile(60, load(400, 300)),
                by(Solver.EVENT_TRIGGERED).intervals(1).horizon(5).build());
        DispatchedWindow window = dispatcher.dispatchWindow(0, dispatcher.start(), () -> false);
        assertOutputs(window.kept().get(0).result(), 360, 40);
        assertThat(window.lookAhead()).singleElement().satisfies(plan -> assertOutputs(plan, 300, 0));
    }

    @ParameterizedTest
    @EnumSource
    void aWindowThatLooksAtTroubleIsShortened(Solver solver) {
        List<IntervalResult> day = results(
                SLOW_AND_FAST,
                profile(60, load(400, 300, 900)),
                by(solver).horizon(3).step(1));
        assertOutputs(day.get(0), 360, 40);
        assertThat(day.get(0).warnings())
                .singleElement()
                .asString()
                .contains("shortened from 3 intervals to 2", "interval 2");
        assertThat(day.get(2).bestEffort().imbalanceMw()).isCloseTo(900 - 360 - 200, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aBudgetIsSpentWhereItSavesMost(Solver solver) {
        Grid grid = oneBus(
                0,
                unit("coal", "1", 200, 10).emissions(Map.of("co2", new Curve.Quadratic(0, 0, 0.01))),
                unit("clean", "1", 200, 50));
        List<IntervalResult> day = results(
                grid,
                profile(30, load(150, 180)),
                by(solver).emissionCaps(List.of(EmissionCap.budget("co2", 100, null))));
        assertOutputs(day.get(0), 100, 50);
        assertOutputs(day.get(1), 100, 80);
        assertThat(day.get(1).emissions().get(0).pricePerTonne()).isCloseTo(20, within(1e-3));
        assertThat(day.get(1).emissions().get(0).budgetTonnes()).isEqualTo(100);
    }

    @Test
    void aBudgetOutOfReachGivesTheLeastPossible() {
        Grid grid = oneBus(
                0,
                unit("coal", "1", 200, 10).emissions(Map.of("co2", new Curve.Quadratic(0, 1, 0))),
                unit("clean", "1", 100, 50));
        IntervalResult first = results(
                        grid,
                        profile(30, load(150, 180)),
                        by(Solver.EVENT_TRIGGERED).emissionCaps(List.of(EmissionCap.budget("co2", 60, null))))
                .get(0);
        assertThat(first.explanation()).contains("budget of 60 t", "is 65 t");
        assertThat(first.shortfall().leastTonnes()).isCloseTo(65, within(1e-6));
    }

    @Test
    void windowsThatCannotBeMeantAreRefused() {
        Profile day = profile(60, load(100, 100, 100));
        assertThatThrownBy(() -> results(
                        SLOW_AND_FAST, day, by(Solver.CENTRAL).horizon(2).step(3)))
                .hasMessage("step: must be from 1 to the horizon, which is 2, not 3");
        assertThatThrownBy(() -> results(
                        SLOW_AND_FAST,
                        day,
                        by(Solver.CENTRAL).horizon(2).emissionCaps(List.of(EmissionCap.budget("co2", 1, null)))))
                .hasMessageContaining("one window must cover a run with an emission budget");
        assertThatThrownBy(() -> results(
                        SLOW_AND_FAST,
                        null,
                        by(Solver.CENTRAL).intervals(500_000).horizon(500_000)))
                .hasMessageContaining("at most 333333 intervals");
    }

    @Test
    void aRunResumesAtAWindowWithTheSameBits() {
        RandomWindows study = new RandomWindows(3);
        DispatchRequest.Builder rolling = by(Solver.EVENT_TRIGGERED).horizon(4).step(2);
        List<Dispatched> whole = run(study.grid, study.profile, rolling);
        Dispatcher resumed = Dispatcher.of(study.grid, study.profile, rolling.build());
        assertThat(resumed.windowStart(3)).isEqualTo(2);
        assertThat(whole.get(2).result().status()).isEqualTo(Status.OPTIMAL);
        assertThat(resumed.dispatchWindow(2, whole.get(1).next(), () -> false).kept())
                .usingRecursiveComparison()
                .ignoringFields("result.solveMillis")
                .isEqualTo(whole.subList(2, 4));
    }

    @ParameterizedTest
    @EnumSource(names = {"EVENT_TRIGGERED", "COORDINATED"})
    void theAgentsAgreeWithTheCentralSolverUnderEveryLimit(Solver solver) {
        int optimal = 0;
        for (int seed = 0; seed < 25; seed++) {
            RandomWindows study = new RandomWindows(seed);
            List<IntervalResult> agents = results(study.grid, study.profile, study.request(solver));
            List<IntervalResult> central = results(study.grid, study.profile, study.request(Solver.CENTRAL));
            assertThat(agents.get(0).status())
                    .as("seed %d: %s", seed, agents.get(0).explanation())
                    .isEqualTo(central.get(0).status())
                    .isNotEqualTo(Status.NOT_CONVERGED);
            assertThat(RandomWindows.objective(agents))
                    .as("seed %d", seed)
                    .isCloseTo(
                            RandomWindows.objective(central), within(2e-6 * RandomWindows.objective(central) + 1e-9));
            optimal += agents.get(0).status() == Status.OPTIMAL ? 1 : 0;
        }
        assertThat(optimal).isBetween(12, 24);
    }

    /** The cost is convex in a bus's load in one interval, so the price lies between the slopes on its two sides. */
    @ParameterizedTest
    @EnumSource(names = {"EVENT_TRIGGERED", "CENTRAL"})
    void pricesMatchFiniteDifferences(Solver solver) {
        int linked = 0;
        for (int seed = 0; seed < 12; seed++) {
            RandomWindows study = new RandomWindows(seed);
            int stage = seed % study.profile.size();
            List<IntervalResult> base = results(study.grid, study.profile, study.request(solver));
            List<IntervalResult> more = results(study.grid, study.withLoad(stage, 0.5), study.request(Solver.CENTRAL));
            List<IntervalResult> less = results(study.grid, study.withLoad(stage, -0.5), study.request(Solver.CENTRAL));
            if (more.get(0).status() == Status.OPTIMAL && less.get(0).status() == Status.OPTIMAL) {
                double mwh = 0.5 * base.get(stage).minutes() / 60;
                assertThat(base.get(stage).buses().get(2).price())
                        .as("seed %d", seed)
                        .isBetween(
                                (RandomWindows.objective(base) - RandomWindows.objective(less)) / mwh - 0.02,
                                (RandomWindows.objective(more) - RandomWindows.objective(base)) / mwh + 0.02);
                linked += base.get(stage).priceSetBy().isEmpty() ? 0 : 1;
            }
        }
        assertThat(linked).isGreaterThan(1);
    }
}
