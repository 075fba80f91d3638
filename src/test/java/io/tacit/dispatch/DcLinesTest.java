package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.NONE;
import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.grid;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.results;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DcLinesTest {
    /** It loses a tenth, and 2 MW at the east end. */
    private static DcLine.Builder cable() {
        return DcLine.builder("cable", "west", "east")
                .minMw(-50)
                .maxMw(50)
                .lossShare(0.1)
                .lossMw(2);
    }

    /** Two islands with 100 MW of load each. */
    private static Grid islands(double westPrice, double eastPrice, DcLine.Builder line) {
        return grid(
                        List.of(Bus.of("west", 100), Bus.of("east", 100)),
                        List.of(),
                        unit("W", "west", 400, westPrice),
                        unit("E", "east", 400, eastPrice))
                .withDcLines(List.of(line.build()));
    }

    private static void assertLine(IntervalResult result, double flowMw, double lossMw, double shadowPrice) {
        IntervalResult.DcLineResult line = result.dcLines().get(0);
        assertThat(new double[] {line.flowMw(), line.lossMw(), line.shadowPrice()})
                .containsExactly(new double[] {flowMw, lossMw, shadowPrice}, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aFullLineJoinsTwoIslandsAndHasAShadowPrice(Solver solver) {
        IntervalResult result = solve(islands(10, 30, cable().costPerMwh(1)), by(solver));
        IntervalResult wider = solve(islands(10, 30, cable().costPerMwh(1).maxMw(51)), by(solver));

        assertOutputs(result, 150, 57);
        assertPrices(result, 10, 30);
        assertLine(result, 50, 7, 16);
        assertThat(result.costPerHour()).isCloseTo(1500 + 1710 + 50, within(0.01));
        assertThat(result.costPerHour() - wider.costPerHour()).isCloseTo(16, within(0.01));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aLineWithRoomCarriesThePriceAcross(Solver solver) {
        IntervalResult result = solve(islands(9, 30, cable().maxMw(NONE)), by(solver));

        assertOutputs(result, 100 + 102 / 0.9, 0);
        assertPrices(result, 9, 10);
        assertLine(result, 102 / 0.9, 102 / 0.9 - 100, 0);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aReversedLineStillLoses(Solver solver) {
        IntervalResult result = solve(islands(30, 10, cable()), by(solver));

        assertOutputs(result, 55, 152);
        assertLine(result, -50, 7, 17);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aLineIsIdleWhileTheSpreadIsLessThanItsLoss(Solver solver) {
        assertLine(solve(islands(20, 21, cable()), by(solver)), 0, 2, 0);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aLeastFlowIsKeptAgainstThePrices(Solver solver) {
        assertLine(solve(islands(30, 10, cable().minMw(20)), by(solver)), 20, 4, 21);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void powerNeverRunsBothWaysToBeBurnt(Solver solver) {
        IntervalResult result = solve(islands(-10, -10, cable()), by(solver));

        IntervalResult.DcLineResult line = result.dcLines().get(0);
        assertThat(Math.abs(line.flowMw())).isCloseTo(50, within(1e-3));
        assertThat(line.lossMw()).isCloseTo(7, within(1e-3));
        assertThat(result.costPerHour()).isCloseTo(-2070, within(0.02));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("both ways"));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void inAWindowALineReversesAndIsOutWithNoStandingLoss(Solver solver) {
        Profile day = profile(60, load(200, 200, 200), new Series(Series.Kind.COST, "W", 10, 10, 60));
        DispatchRequest.Outage out = new DispatchRequest.Outage(
                null, null, Grids.MIDNIGHT.plusSeconds(3600), Grids.MIDNIGHT.plusSeconds(7200), null, "cable");

        List<IntervalResult> results =
                results(islands(10, 30, cable()), day, by(solver).horizon(3).outages(List.of(out)));

        assertLine(results.get(0), 50, 7, 17);
        assertThat(results.get(1).dcLines()).isEmpty();
        assertOutputs(results.get(1), 100, 100);
        assertLine(results.get(2), -50, 7, 24);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aLineInsideAnIslandRelievesAFullBranch(Solver solver) {
        Grid grid = triangle(80)
                .withDcLines(
                        List.of(DcLine.builder("bypass", "1", "3").maxMw(15).build()));

        IntervalResult result = solve(grid, by(solver));

        assertOutputs(result, 120, 30);
        assertLine(result, 15, 0, 40);
    }

    @Test
    void anIslandThatItsLineCannotFeedIsShort() {
        Grid grid = islands(10, 30, cable());

        IntervalResult result = solve(grid.withGenerators(grid.generators().subList(0, 1)), by(Solver.EVENT_TRIGGERED));

        assertThat(result.shortfall().mw()).isCloseTo(57, within(0.01));
        assertThat(result.shortfall().buses()).containsExactly("east");
        assertThat(result.bestEffort().dcLines().get(0).flowMw()).isCloseTo(50, within(0.01));
    }
}
