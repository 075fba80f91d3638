package io.tacit.dispatch;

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
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.LossCoefficients;
import io.tacit.grid.Storage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class LossesTest {
    static Grid resistive(Grid grid, double resistancePu) {
        return grid.withBranches(grid.branches().stream()
                .map(branch -> branch.toBuilder().resistancePu(resistancePu).build())
                .toList());
    }

    /** One line from bus 1 to the load at bus 2, which loses f² / 2000. */
    private static Grid line(double loadMw, Generator.Builder... units) {
        return resistive(
                grid(
                        List.of(Bus.of("1", 0), Bus.of("2", loadMw)),
                        List.of(Branch.line("L", "1", "2", 0.1, NONE)),
                        units),
                0.05);
    }

    private static DispatchRequest.Builder lossy(Solver solver) {
        return by(solver).losses(true);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void halfOfALossIsDrawnAtEachEnd(Solver solver) {
        IntervalResult result = solve(line(190, unit("far", "1", 500, 19)), lossy(solver));

        assertOutputs(result, 210);
        assertThat(result.branches().get(0).flowMw()).isCloseTo(200, within(1e-3));
        assertThat(result.lossMw()).isCloseTo(20, within(1e-3));
        assertThat(result.demandMw()).isEqualTo(190);
        assertPrices(result, 19, 19 * 1.1 / 0.9);
        assertThat(result.warnings()).isEmpty();
    }

    /** The flow rises until (1 + f / 2000) / (1 − f / 2000) is the ratio of the costs, which is at no vertex. */
    @ParameterizedTest
    @EnumSource(Solver.class)
    void linearCostsShareTheLoad(Solver solver) {
        IntervalResult result = solve(line(400, unit("far", "1", 500, 18), unit("near", "2", 500, 22)), lossy(solver));

        assertOutputs(result, 210, 210);
        assertPrices(result, 18, 22);
    }

    @Test
    void theRoundsAloneReachTheCertificateAndEveryMessageIsLogged() {
        Grid grid = line(400, unit("far", "1", 500, 18), unit("near", "2", 500, 22));
        Dispatched done = Grids.run(grid, null, lossy(Solver.EVENT_TRIGGERED).closingSteps(false))
                .get(0);

        IntervalResult.Communication sent = done.result().communication();
        assertThat(sent.certifiedBy()).isEqualTo(IntervalResult.CertifiedBy.ROUNDS);
        assertThat(done.log().epochs()).allMatch(epoch -> epoch.closingSteps() == 0);
        assertThat(done.log().agents().stream()
                        .mapToLong(agent -> agent.broadcasts())
                        .sum())
                .isEqualTo(sent.broadcasts());
        assertThat(done.log().broadcasts().rounds()).isEqualTo(sent.rounds());
    }

    /** Each part is what one more MW of load does to the balance, the losses and the full line, at their prices. */
    @ParameterizedTest
    @EnumSource(Solver.class)
    void theThreePartsOfAPriceMatchFiniteDifferences(Solver solver) {
        Grid grid = resistive(triangle(80), 0.03);
        IntervalResult result = solve(grid, lossy(solver));
        double shadowPrice = result.branches().get(1).shadowPrice();
        assertThat(shadowPrice).isGreaterThan(10);
        double step = 0.1;
        // With the dear unit held and no rating, the reference bus alone serves a change.
        double dear = result.generators().get(1).mw();
        Grid held = resistive(triangle(NONE), 0.03)
                .withGenerators(List.of(
                        grid.generators().get(0),
                        unit("dear", "2", dear, 30).minMw(dear).build()));
        for (int b = 0; b < 3; b++) {
            IntervalResult.BusResult bus = result.buses().get(b);
            double cost = withLoad(grid, b, step).costPerHour()
                    - withLoad(grid, b, -step).costPerHour();
            IntervalResult more = withLoad(held, b, step);
            IntervalResult less = withLoad(held, b, -step);
            double flow =
                    more.branches().get(1).flowMw() - less.branches().get(1).flowMw();

            assertThat(bus.price()).isCloseTo(cost / (2 * step), within(1e-3));
            assertThat(bus.energyPrice()).isCloseTo(10, within(1e-3));
            assertThat(bus.lossPrice()).isCloseTo(10 * (more.lossMw() - less.lossMw()) / (2 * step), within(1e-3));
            assertThat(bus.congestionPrice()).isCloseTo(shadowPrice * flow / (2 * step), within(1e-3));
        }
    }

    private static IntervalResult withLoad(Grid grid, int position, double moreMw) {
        Bus changed = grid.buses().get(position);
        return solve(
                grid.withBuses(grid.buses().stream()
                        .map(bus -> bus.equals(changed) ? bus(bus.id(), bus.area(), bus.loadMw() + moreMw) : bus)
                        .toList()),
                lossy(Solver.CENTRAL));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void noPowerIsBurntAtANegativePrice(Solver solver) {
        IntervalResult result = solve(line(190, unit("subsidised", "1", 500, -20)), lossy(solver));

        assertOutputs(result, 210);
        assertThat(result.lossMw()).isCloseTo(20, within(1e-3));
        assertThat(result.warnings()).singleElement().asString().contains("negative", "only local");
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void unitsThatCostNothingComeToRest(Solver solver) {
        IntervalResult result = solve(line(300, unit("wind", "1", 500, 0), unit("sun", "2", 500, 0)), lossy(solver));

        assertPrices(result, 0, 0);
        assertThat(result.generators().get(0).mw() + result.generators().get(1).mw())
                .isCloseTo(300 + result.lossMw(), within(0.01));
    }

    @Test
    void aNegativeResistanceCountsAsNone() {
        IntervalResult result = solve(resistive(triangle(80), -0.01), lossy(Solver.CENTRAL));

        assertOutputs(result, 90, 60);
        assertThat(result.lossMw()).isZero();
    }

    @Test
    void aGridWithNoResistancesIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> solve(triangle(80), lossy(Solver.CENTRAL)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("losses", "import it again", "resistance_pu");
        assertThatThrownBy(() -> solve(oneBus(5, unit("A", "1", 10, 1)), lossy(Solver.CENTRAL)))
                .hasMessageContaining("loss_coefficients");
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void capacityThatCannotCoverTheLossesIsShort(Solver solver) {
        IntervalResult result = solve(line(200, unit("far", "1", 210, 19)), lossy(solver));

        assertThat(result.shortfall().cause()).isEqualTo(Shortfall.Cause.CAPACITY);
        assertThat(result.shortfall().mw()).isCloseTo(10, within(0.01));
        assertThat(result.explanation()).contains("losses of 20 MW");
        assertThat(result.bestEffort().imbalanceMw()).isCloseTo(10, within(0.01));
        assertThat(result.bestEffort().generators().get(0).mw()).isCloseTo(210, within(0.01));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void lossesMayTakeUpMinimumGenerationButNoMoreThanTheyAre(Solver solver) {
        IntervalResult met = solve(line(190, unit("far", "1", 500, 19).minMw(200)), lossy(solver));
        IntervalResult over = solve(line(190, unit("far", "1", 500, 19).minMw(215)), lossy(solver));

        assertOutputs(met, 210);
        assertThat(over.shortfall().cause()).isEqualTo(Shortfall.Cause.MINIMUM_GENERATION);
        assertThat(over.shortfall().mw()).isCloseTo(5, within(0.01));
        assertThat(over.bestEffort().imbalanceMw()).isCloseTo(-5, within(0.01));
    }

    @Test
    void anIslandInWhichNothingCanMoveIsShortByItsLosses() {
        IntervalResult result = solve(line(210, unit("far", "1", 210, 19).minMw(210)), lossy(Solver.EVENT_TRIGGERED));

        assertThat(result.status()).isEqualTo(IntervalResult.Status.INFEASIBLE);
        assertThat(result.shortfall().mw()).isCloseTo(20, within(0.01));
    }

    /** Losses are convex in the flow, so a store evens it out even when energy always costs the same. */
    @ParameterizedTest
    @EnumSource(Solver.class)
    void aStoreEvensOutTheFlowOverAWindow(Solver solver) {
        Grid grid = line(190, unit("far", "1", 500, 19))
                .withStorage(List.of(Storage.builder("battery", "2")
                        .chargeMw(100)
                        .dischargeMw(100)
                        .capacityMwh(400)
                        .build()));

        List<IntervalResult> day = results(grid, profile(60, load(130, 250)), lossy(solver));

        assertThat(day)
                .allSatisfy(
                        result -> assertThat(result.generators().get(0).mw()).isCloseTo(210, within(0.05)));
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void kronsCoefficientsGivePenaltyFactors(Solver solver) {
        // At 100 MW the far unit loses 2 + 1 + 10, and 0.21 of its next MW.
        Grid grid = oneBus(200, unit("far", "1", 500, 15.8), unit("near", "1", 500, 20))
                .withLossCoefficients(new LossCoefficients(List.of("far"), List.of(List.of(0.001)), List.of(0.01), 2));

        IntervalResult result = solve(grid, lossy(solver));

        assertOutputs(result, 100, 113);
        assertPrices(result, 20);
        assertThat(result.lossMw()).isCloseTo(13, within(1e-3));
        assertThat(result.generators().get(0).penaltyFactor()).isCloseTo(1 / 0.79, within(1e-4));
        assertThat(result.generators().get(1).penaltyFactor()).isEqualTo(1);
        assertThat(Dispatcher.of(grid, null, by(solver).build()).warnings())
                .singleElement()
                .asString()
                .contains("not used");
    }

    static LongStream seeds() {
        return LongStream.range(0, 30);
    }

    /** A branch at its typical rating loses about 3%. */
    static Grid resistive(RandomStudies study) {
        double typicalMw = study.grid.buses().stream()
                        .mapToDouble(bus -> Math.abs(bus.loadMw()))
                        .sum()
                + 1;
        return resistive(study.grid, 10 / typicalMw);
    }

    /** With caps, reserves, groups, N-1 and lost load, feasible or not. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theSolversAgreeAndEveryBusBalances(long seed) {
        RandomStudies study = new RandomStudies(seed, 12);
        Grid grid = resistive(study);
        DispatchRequest.Builder request = study.request.toBuilder().losses(true);
        IntervalResult agents = solve(grid, request);
        IntervalResult central = solve(grid, request.solver(Solver.CENTRAL));

        assertThat(agents.status())
                .as("%s / %s", agents.explanation(), central.explanation())
                .isEqualTo(central.status())
                .isNotEqualTo(IntervalResult.Status.NOT_CONVERGED);
        if (agents.status() != IntervalResult.Status.OPTIMAL) {
            return;
        }
        assertBalanced(grid, agents);
        boolean convex = central.buses().stream().allMatch(bus -> bus.price() == null || bus.price() > 0);
        if (convex && study.request.insecurityPrice() == null) {
            double objective = study.objective(central);
            assertThat(study.objective(agents)).isCloseTo(objective, within(1e-5 * Math.max(Math.abs(objective), 1)));
        }
    }

    private static void assertBalanced(Grid grid, IntervalResult result) {
        Map<String, Double> left = new HashMap<>();
        Map<String, Double> figures = new HashMap<>();
        result.buses().forEach(bus -> left.put(bus.id(), bus.unservedMw() - bus.demandMw()));
        result.generators().forEach(unit -> figures.put(unit.id(), unit.mw()));
        result.branches().forEach(branch -> figures.put(branch.id(), branch.flowMw()));
        grid.generators().forEach(unit -> left.merge(unit.bus(), figures.getOrDefault(unit.id(), 0.0), Double::sum));
        double lossMw = 0;
        for (Branch branch : grid.branches()) {
            double flow = figures.getOrDefault(branch.id(), 0.0);
            double loss = branch.resistancePu() * flow * flow / grid.baseMva();
            left.merge(branch.fromBus(), -flow - loss / 2, Double::sum);
            left.merge(branch.toBus(), flow - loss / 2, Double::sum);
            lossMw += loss;
        }
        assertThat(left.values()).allMatch(mw -> Math.abs(mw) <= Certificate.POWER_TOLERANCE_MW);
        assertThat(result.lossMw()).isCloseTo(lossMw, within(1e-6));
    }
}
