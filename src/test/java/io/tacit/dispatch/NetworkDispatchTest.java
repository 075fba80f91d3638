package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.NONE;
import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.grid;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Grid;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NetworkDispatchTest {
    @ParameterizedTest
    @EnumSource
    void quadraticUnitsMeetAtOneMarginalCost(Solver solver) {
        // 10 + 0.1 a = 14 + 0.2 b and a + b = 160.
        IntervalResult result = solve(
                oneBus(
                        160,
                        unit("a", "1", 200, 0).cost(new Curve.Quadratic(5, 10, 0.05)),
                        unit("b", "1", 200, 0).cost(new Curve.Quadratic(7, 14, 0.1))),
                by(solver));
        assertOutputs(result, 120, 40);
        assertPrices(result, 22);
        assertThat(result.costPerHour()).isCloseTo(2652, within(1e-4));
        assertThat(result.solvedBy()).isEqualTo(solver);
    }

    @ParameterizedTest
    @EnumSource
    void aPiecewiseCostStopsAtItsKink(Solver solver) {
        Curve steps = new Curve.Piecewise(
                List.of(new Curve.Point(0, 0), new Curve.Point(50, 500), new Curve.Point(100, 2500)));
        IntervalResult result =
                solve(oneBus(80, unit("a", "1", 100, 0).cost(steps), unit("b", "1", 100, 25)), by(solver));
        assertOutputs(result, 50, 30);
        assertPrices(result, 25);
    }

    @ParameterizedTest
    @EnumSource
    void aFullLineSplitsThePrices(Solver solver) {
        IntervalResult result = solve(triangle(80), by(solver));
        assertOutputs(result, 90, 60);
        assertPrices(result, 10, 30, 50);
        assertThat(result.buses().get(2).energyPrice()).isCloseTo(10, within(1e-3));
        assertThat(result.buses().get(2).congestionPrice()).isCloseTo(40, within(1e-3));
        assertThat(result.branches().get(1).flowMw()).isCloseTo(80, within(1e-3));
        assertThat(result.branches().get(1).shadowPrice()).isCloseTo(60, within(1e-3));
        assertThat(result.branches().get(0).limitMw()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void onAStepOfTheMeritOrderThePriceIsTheNextMegawatts(Solver solver) {
        assertPrices(solve(oneBus(100, unit("a", "1", 100, 10), unit("b", "1", 100, 20)), by(solver)), 20);
        assertPrices(solve(oneBus(0, unit("a", "1", 100, 10), unit("b", "1", 100, 20)), by(solver)), 10);
    }

    @ParameterizedTest
    @EnumSource
    void demandMayEqualTheWholeCapacityOrTheWholeMinimum(Solver solver) {
        assertOutputs(solve(oneBus(200, unit("a", "1", 100, 10), unit("b", "1", 100, 20)), by(solver)), 100, 100);
        assertOutputs(
                solve(
                        oneBus(
                                50,
                                unit("a", "1", 100, 10).minMw(20),
                                unit("b", "1", 100, 20).minMw(30)),
                        by(solver)),
                20,
                30);
        assertOutputs(solve(triangle(50), by(solver)), 0, 150);
    }

    @ParameterizedTest
    @EnumSource
    void oneUnitFreeUnitsAndFixedUnitsAllWork(Solver solver) {
        assertOutputs(solve(oneBus(70, unit("a", "1", 100, 10)), by(solver)), 70);
        assertThat(solve(oneBus(70, unit("a", "1", 100, 0), unit("b", "1", 100, 0)), by(solver))
                        .costPerHour())
                .isZero();
        IntervalResult fixed = solve(oneBus(70, unit("a", "1", 70, 10).minMw(70)), by(solver));
        assertOutputs(fixed, 70);
        assertThat(fixed.buses().get(0).price()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void infiniteLimitsNeverBind(Solver solver) {
        IntervalResult result = solve(
                oneBus(
                        500,
                        unit("plant", "1", 800, 10),
                        unit("tie", "1", NONE, 40).minMw(-NONE)),
                by(solver));
        assertOutputs(result, 800, -300);
        assertPrices(result, 40);
    }

    @ParameterizedTest
    @EnumSource
    void endlessTradeIsNotCalledOptimal(Solver solver) {
        IntervalResult result = solve(
                oneBus(
                        500,
                        unit("import", "1", NONE, 10),
                        unit("export", "1", 0, 40).minMw(-NONE)),
                by(solver));
        assertThat(result.status()).isEqualTo(IntervalResult.Status.NOT_CONVERGED);
        assertThat(result.explanation()).contains("no lower bound", "import", "export");
    }

    @ParameterizedTest
    @EnumSource
    void eachIslandBalancesAndIsPricedAlone(Solver solver) {
        Grid grid = grid(
                List.of(Bus.of("1", 40), Bus.of("2", 60)),
                List.of(Branch.line("tie", "1", "2", 0.1, NONE)),
                unit("a", "1", 200, 10),
                unit("b", "2", 200, 30));
        assertOutputs(solve(grid, by(solver)), 100, 0);
        IntervalResult split =
                solve(grid, by(solver).outages(List.of(new DispatchRequest.Outage(null, "tie", null, null))));
        assertOutputs(split, 40, 60);
        assertPrices(split, 10, 30);
        assertThat(split.branches()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aBranchGroupLimitsTheSummedFlow(Solver solver) {
        var export = new DispatchRequest.BranchGroup("import", List.of(), List.of("L12", "L13"), -100.0, null);
        IntervalResult result = solve(triangle(NONE), by(solver).branchGroups(List.of(export)));
        assertOutputs(result, 100, 50);
        assertThat(result.branchGroups().get(0).flowMw()).isCloseTo(-100, within(1e-3));
        assertThat(result.branchGroups().get(0).shadowPrice()).isCloseTo(20, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void anAngleLimitActsAsARating(Solver solver) {
        // 0.05 rad over 0.1 per unit is 50 MW.
        Branch line = new Branch("L", null, "1", "2", 0.1, 1, 0, 500, 500, -90, Math.toDegrees(0.05), true);
        IntervalResult result = solve(
                grid(
                        List.of(Bus.of("1", 0), Bus.of("2", 80)),
                        List.of(line),
                        unit("a", "1", 200, 10),
                        unit("b", "2", 200, 30)),
                by(solver));
        assertOutputs(result, 50, 30);
        assertThat(result.branches().get(0).limitMw()).isCloseTo(50, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void withNoMegawattLeftThePriceIsTheLastOnes(Solver solver) {
        assertPrices(solve(oneBus(200, unit("a", "1", 100, 10), unit("b", "1", 100, 30)), by(solver)), 30);
    }

    @ParameterizedTest
    @EnumSource
    void aSlackReserveDoesNotBlurThePriceOnAStep(Solver solver) {
        var reserve = new DispatchRequest.Reserve(5, 10, DispatchRequest.Direction.UP, null);
        assertPrices(
                solve(
                        oneBus(100, unit("a", "1", 100, 10), unit("b", "1", 100, 30)),
                        by(solver).reserves(List.of(reserve))),
                30);
    }

    @ParameterizedTest
    @EnumSource
    void aLineMayBeAllThatBoundsATrade(Solver solver) {
        Grid grid = grid(
                List.of(Bus.of("1", 0), Bus.of("2", 1)),
                List.of(Branch.line("L", "1", "2", 0.1, 1000)),
                unit("in", "1", NONE, 10),
                unit("out", "2", 0, 40).minMw(-NONE));
        assertOutputs(solve(grid, by(solver)), 1000, -999);
    }
}
