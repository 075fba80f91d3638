package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.MIDNIGHT;
import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.results;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StorageTest {
    /** 100 MW at 10, and as much again at 50. */
    private static final Grid TOWN = oneBus(0, unit("cheap", "1", 100, 10), unit("dear", "1", 100, 50));

    private static Storage.Builder battery() {
        return Storage.builder("B", "1")
                .chargeMw(40)
                .dischargeMw(40)
                .capacityMwh(100)
                .initialMwh(0.0);
    }

    private static Grid with(Grid grid, Storage.Builder store) {
        return grid.withStorage(List.of(store.build()));
    }

    private static IntervalResult.StorageResult store(IntervalResult result) {
        assertThat(result.explanation()).isNull();
        return result.storage().get(0);
    }

    @ParameterizedTest
    @EnumSource
    void aBatteryCarriesCheapEnergyToThePeakAndSetsItsPrice(Solver solver) {
        List<IntervalResult> day =
                results(with(TOWN, battery().chargeEfficiency(0.8)), profile(60, load(50, 120)), by(solver));
        assertThat(store(day.get(0)).chargeMw()).isCloseTo(25, within(1e-3));
        assertThat(store(day.get(0)).energyMwh()).isCloseTo(20, within(1e-3));
        assertThat(store(day.get(1)).dischargeMw()).isCloseTo(20, within(1e-3));
        assertThat(store(day.get(0)).valuePerMwh()).isCloseTo(12.5, within(1e-3));
        assertPrices(day.get(1), 12.5);
        assertThat(day.get(1).priceSetBy())
                .containsExactly(new IntervalResult.PriceSetter("B", IntervalResult.PriceSetter.Cause.STORAGE));
        assertThat(day.get(1).communication().rounds()).isZero();
        assertThat(day.get(1).solveMillis()).isZero();
        assertThat(day.get(1).window()).isEqualTo(new IntervalResult.WindowResult(0, 2));
    }

    @ParameterizedTest
    @EnumSource
    void intervalsOfUnequalLengthArePricedPerMegawattHour(Solver solver) {
        Profile uneven = new Profile(
                List.of(MIDNIGHT, MIDNIGHT.plusSeconds(7200)), MIDNIGHT.plusSeconds(9000), List.of(load(50, 180)));
        List<IntervalResult> day = results(with(TOWN, battery()), uneven, by(solver));
        assertThat(store(day.get(0)).chargeMw()).isCloseTo(10, within(1e-3));
        assertPrices(day.get(0), 10);
        assertPrices(day.get(1), 50);
    }

    @ParameterizedTest
    @EnumSource
    void aCyclicStoreMayDischargeFirst(Solver solver) {
        List<IntervalResult> day =
                results(with(TOWN, battery().initialMwh(null).cyclic(true)), profile(60, load(160, 50)), by(solver));
        assertThat(store(day.get(0)).dischargeMw()).isCloseTo(40, within(1e-3));
        assertThat(store(day.get(1)).energyMwh()).isCloseTo(store(day.get(0)).energyMwh() + 40, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aTariffIsAColumnOfCosts(Solver solver) {
        Grid site = with(oneBus(10, Generator.builder("market", "1").minMw(-100).maxMw(100)), battery());
        List<IntervalResult> day =
                results(site, profile(60, new Series(Series.Kind.COST, "market", 20, 80)), by(solver));
        assertOutputs(day.get(0), 50);
        assertOutputs(day.get(1), -30);
        assertThat(day.get(0).cost() + day.get(1).cost()).isCloseTo(1000 - 2400, within(1e-2));
    }

    @ParameterizedTest
    @EnumSource
    void aStoreBurnsPowerOnlyWhenThatPays(Solver solver) {
        Storage.Builder full = battery().chargeEfficiency(0.9).initialMwh(100.0);
        Profile sunny = profile(60, load(50, 50, 50), new Series(Series.Kind.AVAILABLE, "sun", 90, 90, 90));
        for (IntervalResult tie : results(with(oneBus(0, unit("sun", "1", 100, 0)), full), sunny, by(solver))) {
            assertThat(Math.min(store(tie).chargeMw(), store(tie).dischargeMw()))
                    .isZero();
            assertThat(tie.warnings()).isEmpty();
            assertThat(tie.curtailedMw())
                    .isCloseTo(40 + store(tie).dischargeMw() - store(tie).chargeMw(), within(0.01));
        }
        IntervalResult paid = solve(with(oneBus(50, unit("sun", "1", 100, -20)), full), by(solver));
        assertThat(store(paid).chargeMw()).isCloseTo(40 / 1.9, within(1e-3));
        assertThat(paid.warnings()).singleElement().asString().contains("Store B charges for part of the interval");
    }

    @ParameterizedTest
    @EnumSource
    void aStoreHoldsReserveAsFarAsItsEnergyLasts(Solver solver) {
        Grid grid = with(
                oneBus(50, unit("slow", "1", 100, 10).rampMwPerMin(0)),
                battery().initialMwh(10.0).chargeMw(0).finalMwh(0.0).costPerMwh(100));
        IntFunction<DispatchRequest.Builder> reserve = mw ->
                by(solver).reserves(List.of(new DispatchRequest.Reserve(mw, 30, DispatchRequest.Direction.UP, null)));
        assertThat(store(solve(grid, reserve.apply(20))).reserveUpMw()).isCloseTo(20, within(1e-2));
        IntervalResult beyond = solve(grid, reserve.apply(25));
        assertThat(beyond.shortfall().cause()).isEqualTo(Shortfall.Cause.RESERVE);
        assertThat(beyond.shortfall().mw()).isCloseTo(5, within(1e-3));
    }

    @Test
    void anEnergyOutOfReachIsNamedAndTheStoreDoesWhatItCan() {
        List<IntervalResult> day =
                results(with(TOWN, battery().finalMwh(100.0)), profile(60, load(50, 50)), by(Solver.EVENT_TRIGGERED));
        assertThat(day).allMatch(result -> result.status() == Status.INFEASIBLE);
        assertThat(day.get(0).explanation()).contains("interval 1", "Store B", "20 MWh short");
        assertThat(day.get(1).bestEffort().storage().get(0).energyMwh()).isCloseTo(80, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aStoreThatRunsOutIsTheCause(Solver solver) {
        List<IntervalResult> day =
                results(with(TOWN, battery().initialMwh(30.0).finalMwh(0.0)), profile(60, load(220, 220)), by(solver));
        assertThat(day.get(0).shortfall().cause()).isEqualTo(Shortfall.Cause.STORAGE);
        assertThat(day.get(0).shortfall().storage()).containsExactly("B");
        assertThat(day.get(0).shortfall().interval()).isEqualTo(1);
        assertThat(day.stream().map(result -> result.bestEffort().imbalanceMw()))
                .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-3 ? 0 : 1)
                .containsExactly(0.0, 10.0);
    }

    @Test
    void aCyclicStoreInARollingRunIsRefusedByName() {
        assertThatThrownBy(() -> results(
                        with(TOWN, battery().initialMwh(null).cyclic(true)),
                        profile(60, load(50, 50, 50)),
                        by(Solver.CENTRAL).horizon(2)))
                .hasMessageContaining("one window must cover a run with cyclic storage (B)");
    }
}
