package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.MIDNIGHT;
import static io.tacit.dispatch.Grids.NONE;
import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.bus;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.grid;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.results;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.CommitmentResult.Settlement;
import io.tacit.dispatch.CommitmentResult.Switching;
import io.tacit.dispatch.DispatchRequest.Direction;
import io.tacit.dispatch.DispatchRequest.Reserve;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Branch;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs with {@code commitment}, in which a peaker stands between a cheap unit and a dear one that are simply on. */
class CommittedRunTest {
    private static final double EMPTY = Double.NaN;

    private static Generator.Builder base() {
        return unit("base", "1", 100, 10);
    }

    private static Commitment.Builder after(double initialHours) {
        return Commitment.NONE.toBuilder().startCost(100).initialHours(initialHours);
    }

    private static Generator.Builder peaker(Commitment.Builder terms) {
        return unit("peaker", "1", 100, 30).minMw(20).commitment(terms.build());
    }

    private static Grid fleet(Generator.Builder peaker) {
        return oneBus(50, base(), peaker, unit("dear", "1", 100, 100));
    }

    private static DispatchRequest.Builder committing() {
        return by(Solver.EVENT_TRIGGERED).commitment(true);
    }

    /** The peaker's state in each interval. */
    private static String pattern(List<IntervalResult> results) {
        assertThat(results).extracting(IntervalResult::explanation).containsOnlyNulls();
        return results.stream()
                .map(result ->
                        result.generators().stream().anyMatch(unit -> unit.id().equals("peaker")) ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static void assertSettled(IntervalResult first, String id, double revenue, double cost, double makeWhole) {
        Settlement unit = first.commitment().settlements().stream()
                .filter(settlement -> settlement.id().equals(id))
                .findFirst()
                .orElseThrow();
        assertThat(new double[] {unit.revenue(), unit.cost(), unit.makeWhole()})
                .containsExactly(new double[] {revenue, cost, makeWhole}, within(0.05));
    }

    @Test
    void aMinimumTimeRunsPastTheWindowAndEachWindowCoversItsLosses() {
        List<Dispatched> run = run(
                fleet(peaker(after(-10).minUpHours(3).stopCost(7))),
                profile(60, load(50, 150, 50, 50, 50, 50)),
                committing().horizon(2));
        List<IntervalResult> results = run.stream().map(Dispatched::result).toList();

        assertThat(pattern(results)).isEqualTo("011100");
        assertThat(run)
                .extracting(each -> each.next().hoursOn().get("peaker"))
                .containsExactly(-11.0, 1.0, 2.0, 3.0, -1.0, -2.0);
        assertThat(run.get(5).next().hoursOn()).containsOnlyKeys("peaker");
        assertThat(results).extracting(IntervalResult::startCost).containsExactly(0.0, 100.0, 0.0, 0.0, 7.0, 0.0);
        assertThat(results.get(1).cost()).isCloseTo(100 * 10 + 50 * 30 + 100, within(0.05));
        assertThat(results.get(1).commitment().starts()).containsExactly(new Switching("peaker", 100));
        assertThat(results.get(4).commitment().stops()).containsExactly(new Switching("peaker", 7));
        assertThat(results.get(1).commitment().settlements()).isEmpty();
        assertThat(results.get(1).commitment().relativeGap()).isBetween(0.0, 1e-3);
        assertSettled(results.get(0), "base", 50 * 10 + 100 * 30, 150 * 10, 0);
        assertSettled(results.get(0), "peaker", 50 * 30, 50 * 30 + 100, 100);
        assertSettled(results.get(2), "peaker", 40 * 10, 40 * 30, 800);
        assertSettled(results.get(4), "peaker", 0, 7, 7);
    }

    @Test
    void aMinimumTimeLongerThanTheWindowIsCarriedOn() {
        List<IntervalResult> results = results(
                fleet(peaker(after(1).minUpHours(5))),
                profile(60, load(50, 50, 50, 50, 50, 50)),
                committing().horizon(3).step(2));

        assertThat(pattern(results)).isEqualTo("111100");
        assertSettled(results.get(0), "peaker", 40 * 10, 40 * 30, 800);
    }

    @Test
    void minimumTimesAreRoundedUpToQuarterHours() {
        assertThat(pattern(results(
                        fleet(peaker(after(0.5).minUpHours(1.1))), profile(15, load(50, 50, 50, 50)), committing())))
                .isEqualTo("1110");
        List<IntervalResult> late = results(
                fleet(peaker(after(-0.25).minDownHours(1))), profile(15, load(150, 150, 150, 150)), committing());
        assertThat(pattern(late)).isEqualTo("0001");
        assertSettled(late.get(0), "peaker", 50 * 30 / 4.0, 50 * 30 / 4.0 + 100, 100);
    }

    @Test
    void aStartCostsWhatTheHoursOffInEarlierWindowsMakeIt() {
        Commitment.Builder cooling =
                after(-1).startCosts(List.of(new Commitment.StartCost(1, 100), new Commitment.StartCost(3, 400)));
        assertThat(results(
                        fleet(peaker(cooling)),
                        profile(60, load(50, 50, 150)),
                        committing().horizon(1)))
                .extracting(IntervalResult::startCost)
                .containsExactly(0.0, 0.0, 400.0);
    }

    @Test
    void onCellsAndOutagesOverrideMinimumTimes() {
        Profile profile =
                profile(60, load(50, 50, 50, 50), new Series(Series.Kind.ON, "peaker", 1, EMPTY, EMPTY, EMPTY));
        DispatchRequest.Outage third =
                new DispatchRequest.Outage("peaker", null, MIDNIGHT.plusSeconds(7200), MIDNIGHT.plusSeconds(10_800));

        assertThat(pattern(results(
                        fleet(peaker(after(-1).minDownHours(4).minUpHours(5))),
                        profile,
                        committing().outages(List.of(third)))))
                .isEqualTo("1100");
    }

    @Test
    void startAndStopLimitsHoldAndNoRampCrossesThem() {
        List<IntervalResult> results = results(
                fleet(peaker(after(-5).startMw(50).stopMw(45))
                        .rampMwPerMin(0.25)
                        .initialMw(0.0)),
                profile(60, load(200, 200, 200, 200), new Series(Series.Kind.ON, "peaker", EMPTY, EMPTY, EMPTY, 0)),
                committing());

        assertOutputs(results.get(0), 100, 50, 50);
        assertOutputs(results.get(1), 100, 60, 40);
        assertOutputs(results.get(2), 100, 45, 55);
        assertOutputs(results.get(3), 100, 100);
    }

    @Test
    void aWindowWithNoCommitmentNamesTheCauseAndStartsWhatItCan() {
        List<Dispatched> run = run(
                oneBus(50, base(), peaker(after(-1).minDownHours(3))), profile(60, load(50, 130, 130)), committing());
        List<IntervalResult> results = run.stream().map(Dispatched::result).toList();

        assertThat(results).extracting(IntervalResult::status).containsOnly(Status.INFEASIBLE);
        Shortfall shortfall = results.get(0).shortfall();
        assertThat(shortfall.cause()).isEqualTo(Shortfall.Cause.MINIMUM_DOWN_TIME);
        assertThat(shortfall.interval()).isEqualTo(1);
        assertThat(shortfall.mw()).isCloseTo(30, within(1e-3));
        assertThat(shortfall.generators()).containsExactly("peaker");
        assertThat(results.get(0).explanation()).contains("In interval 1", "is 30 MW above", "time off (peaker)");
        assertThat(results)
                .extracting(result -> Math.round(result.bestEffort().imbalanceMw()))
                .containsExactly(0L, 30L, 0L);
        assertThat(run.get(2).next().hoursOn()).containsEntry("peaker", 1.0);
    }

    @Test
    void aBestEffortStopsWhatItCan() {
        List<IntervalResult> results =
                results(oneBus(50, base(), peaker(after(1).minUpHours(2))), profile(60, load(5, 5)), committing());

        assertThat(results.get(0).shortfall().cause()).isEqualTo(Shortfall.Cause.MINIMUM_UP_TIME);
        assertThat(results.get(0).shortfall().generators()).containsExactly("peaker");
        assertThat(results)
                .extracting(result -> Math.round(result.bestEffort().imbalanceMw()))
                .containsExactly(-15L, 0L);
    }

    @Test
    void aWindowIsShortenedWhereNoCommitmentMeetsWhatItOnlyLooksAt() {
        IntervalResult result = results(
                        fleet(peaker(after(-1))),
                        profile(60, load(150, 150, 500)),
                        committing().intervals(1).horizon(3).step(1))
                .get(0);

        assertOutputs(result, 100, 50, 0);
        assertThat(result.window().intervals()).isEqualTo(2);
        assertThat(result.warnings()).singleElement().asString().contains("from 3 intervals to 2", "200 MW above");
    }

    @Test
    void aShareOfLoadStartsAUnitUnlessItsShortfallIsCheaper() {
        Grid grid = oneBus(90, base(), peaker(after(-1)));
        IntervalResult firm =
                solve(grid, committing().reserves(List.of(new Reserve(0, 10, Direction.UP, null, 0.5, null))));
        assertOutputs(firm, 70, 20);
        assertThat(firm.reserves().get(0).requiredMw()).isEqualTo(45);

        IntervalResult priced =
                solve(grid, committing().reserves(List.of(new Reserve(0, 10, Direction.UP, null, 0.5, 5.0))));
        assertOutputs(priced, 90);
        assertThat(priced.warnings()).singleElement().asString().contains("35 MW short");
        assertThat(priced.commitment().relativeGap()).isLessThan(1e-3);
        assertSettled(priced, "base", 90 * 15 + 10 * 5, 90 * 10, 0);
    }

    private static Series spinning(double... mw) {
        return new Series(Series.Kind.RESERVE, "", mw);
    }

    @Test
    void spinningReserveFitsWithinTheRamp() {
        Grid grid = oneBus(50, base().rampMwPerMin(0.5).initialMw(50.0), peaker(after(-1)));
        List<IntervalResult> alone = results(grid, profile(60, load(70, 50), spinning(10, 50)), committing());
        assertThat(pattern(alone)).isEqualTo("00");
        assertThat(alone.get(1).reserves().get(0).minutes()).isEqualTo(60);
        assertThat(alone.get(1).reserves().get(0).heldMw()).isCloseTo(50, within(1e-3));
        assertThat(pattern(results(grid, profile(60, load(70, 50), spinning(11, EMPTY)), committing())))
                .isEqualTo("10");
    }

    @Test
    void spinningReserveAppliesWithoutCommitmentToo() {
        IntervalResult result = results(
                        oneBus(50, base().rampMwPerMin(0.5)),
                        profile(60, load(50, 70), spinning(0, 25)),
                        by(Solver.CENTRAL).horizon(2))
                .get(0);

        assertThat(result.explanation()).contains("interval 1", "The spinning reserve of 25 MW is 15 MW short");
    }

    @Test
    void pricedEmissionsAndCapsChooseUnits() {
        Grid grid = oneBus(80, base().emissions(Map.of("co2", new Curve.Quadratic(0, 1, 0))), peaker(after(-1)));
        assertOutputs(
                solve(grid, committing().emissionPrices(List.of(new DispatchRequest.EmissionPrice("co2", 40, null)))),
                0,
                80);
        assertOutputs(
                solve(grid, committing().emissionCaps(List.of(new DispatchRequest.EmissionCap("co2", 70, null)))),
                60,
                20);
    }

    @Test
    void aUnitStartsForTheLosses() {
        Branch line = Branch.line("L", "1", "2", 0.1, NONE).toBuilder()
                .resistancePu(0.05)
                .build();
        Grid grid = grid(List.of(bus("1", "a", 0), bus("2", "a", 96)), List.of(line), base(), peaker(after(-1)));
        IntervalResult result = solve(grid, committing().losses(true));

        assertThat(pattern(List.of(result))).isEqualTo("1");
        assertThat(result.lossMw()).isGreaterThan(4);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("losses taken as 6%"));
    }

    @Test
    void aSearchThatRunsOutOfTimeSaysSo() {
        IntervalResult result = results(
                        fleet(peaker(after(-1))),
                        profile(60, load(150, 50)),
                        committing().commitmentSeconds(1e-9))
                .get(0);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.warnings()).singleElement().asString().contains("reached its limit", "best commitment found");
    }

    @Test
    void theListenerFollowsTheSearchAndACancelEndsIt() {
        Dispatcher dispatcher = Dispatcher.of(
                fleet(peaker(after(-1))),
                profile(60, load(150, 50)),
                committing().build());
        List<CommitmentProgress> told = new ArrayList<>();
        dispatcher.onCommitmentProgress(told::add);
        dispatcher.dispatchWindow(0, dispatcher.start(), () -> false);

        assertThat(told.get(0)).isEqualTo(new CommitmentProgress(0, 0, null, null, null, false));
        assertThat(told).filteredOn(CommitmentProgress::finished).containsExactly(told.get(told.size() - 1));
        assertThat(told.get(told.size() - 1).cost()).isCloseTo(1000 + 1500 + 100 + 500, within(1e-3));

        told.clear();
        assertThatThrownBy(() -> dispatcher.dispatchWindow(0, dispatcher.start(), () -> !told.isEmpty()))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void badFieldsAreRefusedByName() {
        assertThatThrownBy(() -> Dispatcher.of(
                        fleet(peaker(after(1))),
                        profile(60, load(50), spinning(-1)),
                        committing().commitmentGap(1).commitmentSeconds(0).build()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("commitmentGap", "commitmentSeconds", "profile column reserve");
    }
}
