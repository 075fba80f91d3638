package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.NONE;
import static io.tacit.dispatch.Grids.bus;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.grid;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.PriceExplanation.LimitKind;
import io.tacit.dispatch.PriceExplanation.LimitShare;
import io.tacit.dispatch.PriceExplanation.MarginalKind;
import io.tacit.dispatch.PriceExplanation.MarginalUnit;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class PriceExplanationTest {
    private static PriceExplanation explain(Grid grid, DispatchRequest.Builder request, String bus) {
        return Dispatcher.of(grid, null, request.build()).explainPrice(solve(grid, request), bus);
    }

    private static void assertOnlyShare(PriceExplanation why, LimitKind kind, String id, double share) {
        assertThat(why.shares()).extracting(LimitShare::kind, LimitShare::id).containsExactly(tuple(kind, id));
        assertThat(why.shares().get(0).share()).isCloseTo(share, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aFullBranchHasItsShareAndBothUnitsAreMarginal(Solver solver) {
        PriceExplanation why = explain(triangle(80), by(solver), "3");

        assertThat(why.referenceBus()).isEqualTo("1");
        assertThat(why.lossPrice()).isNull();
        assertOnlyShare(why, LimitKind.BRANCH, "L13", 40);
        assertThat(why.shares().get(0).shiftFactor()).isCloseTo(2.0 / 3, within(1e-9));
        assertThat(why.marginalUnits()).extracting(MarginalUnit::id).containsExactly("cheap", "dear");
    }

    @Test
    void aContingencyNamesBothBranches() {
        PriceExplanation why = explain(
                triangle(NONE)
                        .withBranches(List.of(
                                Branch.line("L12", "1", "2", 0.1, 100),
                                Branch.line("L13", "1", "3", 0.1, NONE),
                                Branch.line("L23", "2", "3", 0.1, NONE))),
                by(Solver.CENTRAL).security(DispatchRequest.Security.N_1),
                "3");

        assertOnlyShare(why, LimitKind.CONTINGENCY, "L12", 20);
        assertThat(why.shares().get(0).outage()).isEqualTo("L13");
    }

    @Test
    void aGroupThatIsPinnedBindsOnTheSideThatThePricesShow() {
        for (int sign : new int[] {1, -1}) {
            List<String> exports = List.of("L12", "L13");
            DispatchRequest.BranchGroup group = sign > 0
                    ? new DispatchRequest.BranchGroup("export", exports, List.of(), 70.0, 70.0)
                    : new DispatchRequest.BranchGroup("export", List.of(), exports, -70.0, -70.0);

            assertOnlyShare(
                    explain(triangle(NONE), by(Solver.CENTRAL).branchGroups(List.of(group)), "3"),
                    LimitKind.GROUP,
                    "export",
                    20);
        }
    }

    @Test
    void onAStepOfTheMeritOrderTheNextUnitIsMarginal() {
        Grid grid = oneBus(100, unit("A", "1", 100, 10), unit("B", "1", 100, 20), unit("C", "1", 100, 30));

        assertThat(explain(grid, by(Solver.CENTRAL), "1").marginalUnits())
                .extracting(MarginalUnit::id)
                .containsExactly("B");
    }

    @Test
    void shedLoadIsMarginal() {
        assertThat(explain(
                                oneBus(150, unit("A", "1", 100, 10)),
                                by(Solver.CENTRAL).lostLoadPrice(900.0),
                                "1")
                        .marginalUnits())
                .extracting(MarginalUnit::kind)
                .containsExactly(MarginalKind.LOST_LOAD);
    }

    @Test
    void aDcLineWithRoomBringsInTheOtherIslandsUnits() {
        for (double maxMw : new double[] {20, 500}) {
            Grid grid = grid(
                            List.of(Bus.of("west", 100), Bus.of("east", 100)),
                            List.of(),
                            unit("W", "west", 400, 10),
                            unit("E", "east", 400, 30))
                    .withDcLines(List.of(
                            DcLine.builder("cable", "west", "east").maxMw(maxMw).build()));

            assertThat(explain(grid, by(Solver.CENTRAL), "east").marginalUnits())
                    .extracting(MarginalUnit::id)
                    .isEqualTo(maxMw == 20 ? List.of("E") : List.of("W", "cable"));
        }
    }

    @Test
    void whatHasNoPriceIsRefused() {
        assertThatThrownBy(() -> explain(triangle(80), by(Solver.CENTRAL), "9"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no bus \"9\"");
        assertThatThrownBy(() -> explain(triangle(80), by(Solver.CENTRAL).demandMw(900.0), "3"))
                .hasMessageContaining("infeasible");
        assertThatThrownBy(() -> explain(oneBus(5, unit("A", "1", 5, 1).minMw(5)), by(Solver.CENTRAL), "1"))
                .hasMessageContaining("nothing in its island can move");
    }

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    /** The named limits must account for all of it, with nothing put down to others. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theSharesAddUpToThePrice(long seed) {
        RandomStudies study = new RandomStudies(seed, 12);
        Grid grid = LossesTest.resistive(study)
                .withDcLines(List.of(DcLine.builder("cable", "B0", "B1")
                        .minMw(-0.2)
                        .maxMw(0.2)
                        .lossShare(0.03)
                        .build()));
        DispatchRequest.Builder request =
                study.request.toBuilder().solver(Solver.CENTRAL).losses(seed % 2 == 0);
        IntervalResult result = solve(grid, request);
        Dispatcher dispatcher = Dispatcher.of(grid, null, request.build());

        assertThat(result.status()).as(result.explanation()).isNotEqualTo(IntervalResult.Status.NOT_CONVERGED);
        assertThat(result.buses()).filteredOn(bus -> bus.price() != null).allSatisfy(bus -> {
            PriceExplanation why = dispatcher.explainPrice(result, bus.id());
            double sum = why.energyPrice()
                    + (why.lossPrice() == null ? 0 : why.lossPrice())
                    + why.shares().stream().mapToDouble(LimitShare::share).sum();
            assertThat(sum).isCloseTo(bus.price(), within(1e-5 * Math.max(Math.abs(bus.price()), 1)));
            assertThat(why.shares()).noneMatch(share -> share.kind() == LimitKind.OTHER);
        });
    }
}
