package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.MIDNIGHT;
import static io.tacit.dispatch.Grids.NONE;
import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.bus;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.grid;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.results;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SequenceTest {
    private static final Grid SLOW_AND_FAST =
            oneBus(100, unit("slow", "1", 300, 10).rampMwPerMin(1), unit("fast", "1", 100, 50));

    @ParameterizedTest
    @EnumSource
    void rampsScaleWithTheIntervalAndPricesDoNot(Solver solver) {
        List<IntervalResult> quarters = results(SLOW_AND_FAST, profile(15, load(100, 140, 140)), by(solver));
        assertOutputs(quarters.get(0), 100, 0);
        assertOutputs(quarters.get(1), 115, 25);
        assertOutputs(quarters.get(2), 130, 10);
        assertPrices(quarters.get(1), 50);
        assertThat(quarters.get(0).cost()).isCloseTo(250, within(1e-3));
        assertOutputs(
                results(SLOW_AND_FAST, profile(60, load(100, 140)), by(solver)).get(1), 140, 0);
    }

    @ParameterizedTest
    @EnumSource
    void demandMayFollowTheRampsExactly(Solver solver) {
        Grid grid = oneBus(
                100,
                unit("a", "1", 300, 0).cost(new Curve.Quadratic(0, 10, 0.013)).rampMwPerMin(0.7),
                unit("b", "1", 300, 0).cost(new Curve.Quadratic(0, 11, 0.007)).rampMwPerMin(0.3));
        assertThat(results(grid, profile(10, load(100.1, 110.1, 120.1, 110.1)), by(solver)))
                .allMatch(result -> result.status() == IntervalResult.Status.OPTIMAL);
    }

    @ParameterizedTest
    @EnumSource
    void anInitialOutputHoldsTheFirstInterval(Solver solver) {
        assertOutputs(
                solve(
                        oneBus(
                                100,
                                unit("slow", "1", 300, 10).rampMwPerMin(1).initialMw(20.0),
                                unit("fast", "1", 100, 50)),
                        by(solver)),
                80,
                20);
    }

    @ParameterizedTest
    @EnumSource
    void aUnitThatStopsOrStartsIsFreeOfItsRamp(Solver solver) {
        List<IntervalResult> day =
                results(SLOW_AND_FAST, profile(5, new Series(Series.Kind.ON, "slow", 1, 0, 1)), by(solver));
        assertOutputs(day.get(1), 100);
        assertOutputs(day.get(2), 100, 0);
    }

    @ParameterizedTest
    @EnumSource
    void availabilityOverridesARampAndSaysSo(Solver solver) {
        IntervalResult calm = results(
                        SLOW_AND_FAST,
                        profile(5, new Series(Series.Kind.AVAILABLE, "slow", Double.NaN, 30)),
                        by(solver))
                .get(1);
        assertOutputs(calm, 30, 70);
        assertThat(calm.warnings()).singleElement().asString().contains("slow", "ramp");
    }

    @ParameterizedTest
    @EnumSource
    void theDayGoesOnFromTheBestEffort(Solver solver) {
        List<IntervalResult> day = results(SLOW_AND_FAST, profile(10, load(100, 250, 130)), by(solver));
        assertThat(day.get(1).shortfall().cause()).isEqualTo(Shortfall.Cause.RAMP_UP);
        assertThat(day.get(1).shortfall().mw()).isCloseTo(40, within(1e-3));
        assertThat(day.get(1).bestEffort().imbalanceMw()).isCloseTo(40, within(1e-3));
        assertThat(day.get(1).bestEffort().generators().get(0).mw()).isCloseTo(110, within(1e-3));
        assertThat(day.get(1).costPerHour()).isNull();
        assertOutputs(day.get(2), 120, 10);
    }

    @ParameterizedTest
    @EnumSource
    void anOutageCoversTheIntervalsThatItOverlaps(Solver solver) {
        var outage = new DispatchRequest.Outage("cheap", null, MIDNIGHT.plusSeconds(5400), MIDNIGHT.plusSeconds(7200));
        List<IntervalResult> day = results(
                triangle(NONE), null, by(solver).from(MIDNIGHT).intervals(3).outages(List.of(outage)));
        assertOutputs(day.get(0), 150, 0);
        assertOutputs(day.get(1), 150);
        assertOutputs(day.get(2), 150, 0);
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29, 23", "2026-10-25, 25"})
    void aDayOfClockChangeHasItsTrueHours(LocalDate date, int hours) {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        Instant end = date.plusDays(1).atStartOfDay(berlin).toInstant();
        List<Instant> starts = Stream.iterate(
                        date.atStartOfDay(berlin).toInstant(),
                        start -> start.isBefore(end),
                        start -> start.plusSeconds(3600))
                .toList();
        List<IntervalResult> day =
                results(SLOW_AND_FAST, new Profile(starts, end, List.of()), by(Solver.EVENT_TRIGGERED));
        assertThat(day.stream().mapToDouble(IntervalResult::cost).sum()).isCloseTo(1000.0 * hours, within(0.01));
    }

    @Test
    void aNarrowerLoadColumnHoldsAndTheWiderScalesTheRest() {
        List<Bus> buses = List.of(
                bus("1", "a", 10),
                bus("2", "a", 30),
                bus("3", "a", 10),
                bus("4", "b", 20),
                new Bus("5", null, "b", 60, 7, true, false, null));
        List<Branch> star = IntStream.rangeClosed(2, 5)
                .mapToObj(to -> Branch.line("L" + to, "1", "" + to, 0.1, NONE))
                .toList();
        Profile profile = profile(
                60, load(300), new Series(Series.Kind.AREA_LOAD, "a", 100), new Series(Series.Kind.BUS_LOAD, "3", 20));
        IntervalResult result = results(
                        grid(buses, star, unit("g", "1", 1000, 10)),
                        profile,
                        by(Solver.CENTRAL).loadScale(2.0))
                .get(0);
        assertThat(result.buses().stream()
                        .mapToDouble(IntervalResult.BusResult::demandMw)
                        .toArray())
                .containsExactly(new double[] {40, 120, 40, 100, 307}, within(1e-9));
    }

    @Test
    void aTableAndADemandAreEnough() {
        assertOutputs(
                solve(
                        oneBus(0, unit("a", "1", 100, 10), unit("b", "1", 100, 20)),
                        by(Solver.EVENT_TRIGGERED).demandMw(130.0)),
                100,
                30);
    }

    @Test
    void aWarmStartKeepsItsLinesAndNeedsFewerRounds() {
        List<Dispatched> day = run(
                triangle(80),
                profile(5, load(150, 151)),
                by(Solver.EVENT_TRIGGERED).closingSteps(false));
        assertThat(day.get(0).log().epochs().get(0).monitored()).isEmpty();
        assertThat(day.get(1).log().epochs().get(0).monitored()).containsExactly("L13");
        assertThat(day.get(1).result().communication().rounds())
                .isLessThan(day.get(0).result().communication().rounds());
    }
}
