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
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.DispatchRequest.Direction;
import io.tacit.dispatch.DispatchRequest.Reserve;
import io.tacit.dispatch.DispatchRequest.Security;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.powerflow.Network;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SecurityTest {
    @ParameterizedTest
    @EnumSource
    void reserveIsPricedAtTheEnergyGivenUpForIt(Solver solver) {
        Grid grid = oneBus(
                120,
                unit("cheap", "1", 100, 10).reservePricePerMwh(2),
                unit("dear", "1", 100, 30).rampMwPerMin(3));
        IntervalResult result = solve(grid, by(solver).reserves(List.of(new Reserve(45, 10, Direction.UP, null))));
        assertOutputs(result, 85, 35);
        assertThat(result.generators().get(0).reserveUpMw()).isCloseTo(15, within(1e-3));
        assertThat(result.reserves().get(0).pricePerMwh()).isCloseTo(22, within(1e-3));
        assertThat(result.reserveCostPerHour()).isCloseTo(30, within(0.01));
    }

    @ParameterizedTest
    @EnumSource
    void downwardReserveInAnAreaLiftsItsUnit(Solver solver) {
        IntervalResult result =
                solve(triangle(NONE), by(solver).reserves(List.of(new Reserve(25, 10, Direction.DOWN, "east"))));
        assertOutputs(result, 125, 25);
        assertThat(result.reserves().get(0).pricePerMwh()).isCloseTo(20, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void fastReserveCountsTowardASlowerRequirement(Solver solver) {
        Grid grid = oneBus(50, unit("a", "1", 110, 10).rampMwPerMin(2).reservePricePerMwh(1));
        List<Reserve> both = List.of(new Reserve(20, 10, Direction.UP, null), new Reserve(60, 30, Direction.UP, null));
        assertThat(solve(grid, by(solver).reserves(both)).generators().get(0).reserveUpMw())
                .isCloseTo(60, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aReserveShortageIsGivenInMegawatts(Solver solver) {
        Grid grid = oneBus(
                50,
                unit("a", "1", 200, 10).rampMwPerMin(2),
                unit("b", "1", 200, 20).maxReserveMw(5));
        assertThat(solve(grid, by(solver).reserves(List.of(new Reserve(40, 10, Direction.UP, null))))
                        .explanation())
                .isEqualTo(
                        "The upward reserve of 40 MW within 10 minutes is 15 MW short: the units can hold at most 25 MW.");
    }

    private static Grid twoCircuits(double localMw) {
        List<Branch> branches = List.of(
                Branch.line("north", "1", "2", 0.1, 60),
                Branch.line("south", "1", "2", 0.1, 100),
                Branch.line("spur", "2", "3", 0.1, 100));
        return grid(
                List.of(Bus.of("1", 0), Bus.of("2", 90), Bus.of("3", 10)),
                branches,
                unit("far", "1", 500, 10),
                unit("near", "2", localMw, 30));
    }

    @ParameterizedTest
    @EnumSource
    void theWorstLossBindsAndItsPriceReachesTheBuses(Solver solver) {
        IntervalResult result = solve(twoCircuits(100), by(solver).security(Security.N_1));
        assertOutputs(result, 60, 40);
        assertPrices(result, 10, 30, 30);
        assertThat(result.security().skippedOutages()).containsExactly("spur");
        SecurityReport.Pair pair = result.security().pairs().get(0);
        assertThat(List.of(pair.outage(), pair.branch())).containsExactly("south", "north");
        assertThat(pair.shadowPrice()).isCloseTo(20, within(1e-3));
        assertOutputs(
                solve(twoCircuits(100), by(solver).security(Security.N_1).contingencies(List.of("north"))), 100, 0);
    }

    @ParameterizedTest
    @EnumSource
    void withNoSecureScheduleThePairIsNamedOrPriced(Solver solver) {
        assertThat(solve(twoCircuits(15), by(solver).security(Security.N_1)).explanation())
                .contains("the loss of south overloads north by 25 MW");
        IntervalResult priced =
                solve(twoCircuits(15), by(solver).security(Security.N_1).insecurityPrice(500.0));
        assertOutputs(priced, 85, 15);
        assertPrices(priced, 10, 510, 510);
        assertThat(priced.security().secure()).isFalse();
        assertThat(priced.warnings()).singleElement().asString().contains("not N-1 secure");
    }

    @Test
    void aFinishedIntervalCanBeScreened() {
        Dispatcher dispatcher = Dispatcher.of(twoCircuits(100), null, DispatchRequest.DEFAULT);
        IntervalResult result =
                dispatcher.dispatch(0, dispatcher.start(), () -> false).result();
        SecurityReport report = dispatcher.screen(result, List.of());
        assertThat(report.overloadedPairs()).isEqualTo(1);
        assertThat(report.pairs().get(0).overloadMw()).isCloseTo(40, within(1e-3));
        assertThatThrownBy(() -> dispatcher.screen(result, List.of("west")))
                .hasMessage("contingencies[0]: the grid has no branch \"west\"");
    }

    @Test
    void aSecureScheduleSurvivesEachBranchReallyBeingRemoved() {
        int binding = 0;
        for (int seed = 0; seed < 40; seed++) {
            Grid grid = new RandomStudies(seed, 15).grid;
            IntervalResult result = solve(grid, by(Solver.EVENT_TRIGGERED).security(Security.N_1));
            if (result.status() == IntervalResult.Status.OPTIMAL) {
                binding += result.security().pairs().size();
                assertSurvivesEachLoss(grid, result);
            }
        }
        assertThat(binding).isGreaterThan(5);
    }

    private static void assertSurvivesEachLoss(Grid grid, IntervalResult result) {
        Network whole = new Network(grid, new BitSet());
        double[] injections =
                grid.buses().stream().mapToDouble(bus -> -bus.loadMw()).toArray();
        Map<String, String> busOf = grid.generators().stream().collect(Collectors.toMap(Generator::id, Generator::bus));
        result.generators().forEach(unit -> injections[whole.busIndex(busOf.get(unit.id()))] += unit.mw());
        for (int lost = 0; lost < grid.branches().size(); lost++) {
            BitSet out = new BitSet();
            out.set(lost);
            Network rest = new Network(grid, out);
            boolean splits = rest.islands() > whole.islands();
            assertThat(result.security()
                            .skippedOutages()
                            .contains(grid.branches().get(lost).id()))
                    .isEqualTo(splits);
            double[] flows = rest.flows(injections);
            for (int branch = 0; branch < flows.length && !splits; branch++) {
                assertThat(Math.abs(flows[branch]))
                        .isLessThanOrEqualTo(grid.branches().get(branch).emergencyRatingMw() + 0.01);
            }
        }
    }
}
