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
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShortageTest {
    @ParameterizedTest
    @EnumSource
    void totalsThatCannotMeetAreNamedWithTheirAmounts(Solver solver) {
        IntervalResult result = solve(oneBus(130, unit("a", "1", 100, 10)), by(solver));
        assertThat(result.explanation())
                .isEqualTo("Demand of 130 MW is 30 MW above the 100 MW of capacity in service.");
        assertThat(result.status()).isEqualTo(IntervalResult.Status.INFEASIBLE);
        assertThat(result.generators()).isEmpty();
        assertThat(result.costPerHour()).isNull();
        assertThat(solve(oneBus(30, unit("a", "1", 100, 10).minMw(45)), by(solver))
                        .explanation())
                .isEqualTo(
                        "Demand of 30 MW is 15 MW below the 45 MW of minimum generation (a). Set commitment to let Tacit switch units off.");
        assertThat(solve(oneBus(30, unit("a", "1", 100, 10).initialMw(100.0).rampMwPerMin(1)), by(solver))
                        .shortfall()
                        .cause())
                .isEqualTo(Shortfall.Cause.RAMP_DOWN);
    }

    private static Grid pocket(Generator.Builder local) {
        return grid(
                List.of(Bus.of("1", 100), Bus.of("2", 90)),
                List.of(Branch.line("feeder", "1", "2", 0.1, 50)),
                unit("far", "1", 500, 10).initialMw(120.0).rampMwPerMin(3),
                local);
    }

    @ParameterizedTest
    @EnumSource
    void aLoadPocketNamesItsBusesAndBranches(Solver solver) {
        IntervalResult result = solve(pocket(unit("near", "2", 25, 30)), by(solver));
        assertThat(result.explanation())
                .isEqualTo("15 MW of the load at bus 2 cannot be served behind the limits of feeder.");
        assertThat(result.shortfall().buses()).containsExactly("2");
        assertThat(result.shortfall().branches()).containsExactly("feeder");
    }

    @ParameterizedTest
    @EnumSource
    void aPocketThatOnlyRampsCauseBlamesThem(Solver solver) {
        Shortfall shortfall = solve(
                        pocket(unit("near", "2", 100, 30).initialMw(0.0).rampMwPerMin(0.5)), by(solver))
                .shortfall();
        assertThat(shortfall.cause()).isEqualTo(Shortfall.Cause.RAMP_UP);
        assertThat(shortfall.generators()).containsExactly("near");
        assertThat(shortfall.mw()).isCloseTo(10, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void outputThatCannotLeaveIsNamed(Solver solver) {
        Shortfall shortfall =
                solve(pocket(unit("near", "2", 300, 30).minMw(160)), by(solver)).shortfall();
        assertThat(shortfall.cause()).isEqualTo(Shortfall.Cause.TRAPPED_GENERATION);
        assertThat(shortfall.generators()).containsExactly("near");
        assertThat(shortfall.mw()).isCloseTo(20, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aFlowThatNothingCanDriveIsNamed(Solver solver) {
        var group = new DispatchRequest.BranchGroup("push", List.of("L12", "L13"), List.of(), 170.0, null);
        Shortfall shortfall =
                solve(triangle(NONE), by(solver).branchGroups(List.of(group))).shortfall();
        assertThat(shortfall.branchGroups()).containsExactly("push");
        assertThat(shortfall.mw()).isCloseTo(20, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void lostLoadIsShedWhereItMustBeAndLeftOutOfTheCost(Solver solver) {
        IntervalResult result =
                solve(pocket(unit("near", "2", 25, 30)), by(solver).lostLoadPrice(3000.0));
        assertOutputs(result, 150, 25);
        assertPrices(result, 10, 3000);
        assertThat(result.solvedBy()).isEqualTo(solver);
        assertThat(result.buses().get(1).unservedMw()).isCloseTo(15, within(1e-3));
        assertThat(result.costPerHour()).isCloseTo(2250, within(0.01));
    }

    @ParameterizedTest
    @EnumSource
    void anIslandWithoutGenerationIsNamedOrShed(Solver solver) {
        Grid grid = pocket(unit("near", "2", 25, 30).inService(false));
        DispatchRequest.Builder cut =
                by(solver).outages(List.of(new DispatchRequest.Outage(null, "feeder", null, null)));
        assertThat(solve(grid, cut).explanation()).contains("in the island of bus 2 is 90 MW above");
        IntervalResult shed = solve(grid, cut.lostLoadPrice(1000.0));
        assertThat(shed.unservedMw()).isCloseTo(90, within(1e-3));
        assertPrices(shed, 10, 1000);
    }

    @ParameterizedTest
    @EnumSource
    void anAngleLimitIsNamedAsSuch(Solver solver) {
        Branch line = new Branch("L", null, "1", "2", 0.1, 1, 0, 500, 500, -90, Math.toDegrees(0.05), true);
        assertThat(solve(
                                grid(List.of(Bus.of("1", 0), Bus.of("2", 80)), List.of(line), unit("a", "1", 200, 10)),
                                by(solver))
                        .explanation())
                .endsWith("L (its angle limit, at 50 MW).");
    }
}
