package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.NONE;
import static io.tacit.dispatch.Grids.assertOutputs;
import static io.tacit.dispatch.Grids.assertPrices;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.DispatchRequest.EmissionCap;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EmissionsTest {
    private static final Grid COAL_AND_GAS = oneBus(
            100, emitting(unit("coal", "1", 200, 10), 1, 0.002), emitting(unit("gas", "1", 200, 40), 0.4, 0.004));

    private static Generator.Builder emitting(Generator.Builder unit, double co2, double nox) {
        return unit.emissions(Map.of("co2", new Curve.Quadratic(0, co2, 0), "nox", new Curve.Quadratic(0, nox, 0)));
    }

    @ParameterizedTest
    @EnumSource
    void aLinearCapIsPricedAtTheCostOfSwitchingFuel(Solver solver) {
        IntervalResult result = solve(COAL_AND_GAS, by(solver).emissionCaps(List.of(new EmissionCap("CO2", 70, null))));
        assertOutputs(result, 50, 50);
        assertPrices(result, 60);
        assertThat(result.emissions().get(0).pricePerTonne()).isCloseTo(50, within(1e-3));
        assertThat(result.emissions().get(1).tonnesPerHour()).isCloseTo(0.3, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aQuadraticCapCountsConstantsAndFixedUnits(Solver solver) {
        // 2 + 0.01 p² + 10 = 48 at p = 60, where 10 + 1.2 μ = 40.
        Grid grid = oneBus(
                110,
                unit("coal", "1", 200, 10).emissions(Map.of("co2", new Curve.Quadratic(2, 0, 0.01))),
                unit("clean", "1", 200, 40),
                emitting(unit("fixed", "1", 10, 5).minMw(10), 1, 0));
        IntervalResult result = solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 48, null))));
        assertOutputs(result, 60, 40, 10);
        assertThat(result.emissions().get(0).pricePerTonne()).isCloseTo(25, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void anAreasCapLeavesOtherAreasAlone(Solver solver) {
        Grid triangle = triangle(NONE);
        Grid grid = triangle.withGenerators(triangle.generators().stream()
                .map(unit -> emitting(unit.toBuilder(), 1, 0).build())
                .toList());
        assertOutputs(solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 30, "west")))), 30, 120);
        assertOutputs(solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 0, "west")))), 0, 150);
    }

    @ParameterizedTest
    @EnumSource
    void aPriceReordersTheUnitsAndIsReportedApartFromTheCost(Solver solver) {
        IntervalResult result = solve(
                COAL_AND_GAS, by(solver).emissionPrices(List.of(new DispatchRequest.EmissionPrice("co2", 80, null))));
        assertOutputs(result, 0, 100);
        assertPrices(result, 72);
        assertThat(result.costPerHour()).isCloseTo(4000, within(0.01));
        assertThat(result.emissionCostPerHour()).isCloseTo(3200, within(0.01));
    }

    @ParameterizedTest
    @EnumSource
    void capsThatConflictNameTheLeastEmissionPossible(Solver solver) {
        IntervalResult result = solve(
                COAL_AND_GAS,
                by(solver).emissionCaps(List.of(new EmissionCap("co2", 70, null), new EmissionCap("nox", 0.25, null))));
        assertThat(result.explanation())
                .isEqualTo(
                        "The nox cap of 0.25 t/h is out of reach by 0.05 t/h: the least emission possible under the caps before it is 0.3 t/h.");
        assertThat(result.shortfall().leastTonnesPerHour()).isCloseTo(0.3, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aCapThatNoChoiceCanChangeIsHarmless(Solver solver) {
        Grid grid = oneBus(
                210,
                IntStream.range(0, 5)
                        .mapToObj(g -> emitting(unit("G" + g, "1", 100, 10 + g), 0.44, 0))
                        .toArray(Generator.Builder[]::new));
        assertOutputs(
                solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 750, null)))), 100, 100, 10, 0, 0);
        assertThat(solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 90, null))))
                        .shortfall()
                        .leastTonnesPerHour())
                .isCloseTo(92.4, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aTracePollutantIsCappedLikeAnyOther(Solver solver) {
        Grid grid = oneBus(
                100, emitting(unit("coal", "1", 200, 10), 1e-9, 0), emitting(unit("gas", "1", 200, 40), 0.4e-9, 0));
        assertOutputs(solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 70e-9, null)))), 50, 50);
        assertThat(solve(grid, by(solver).emissionCaps(List.of(new EmissionCap("co2", 30e-9, null))))
                        .shortfall()
                        .leastTonnesPerHour())
                .isCloseTo(40e-9, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource
    void aCurvedCapMayBeExactlyTheLeastEmissionPossible(Solver solver) {
        Map<String, Curve> curved = Map.of("co2", new Curve.Quadratic(0, 0.5, 0.001));
        Grid grid = oneBus(
                100,
                unit("a", "1", 150, 20).emissions(curved),
                unit("b", "1", 150, 10).emissions(curved));
        IntervalResult result =
                solve(grid, by(solver).timeLimitSeconds(10).emissionCaps(List.of(new EmissionCap("co2", 55, null))));
        assertThat(result.explanation()).isNull();
        assertThat(result.generators().get(0).mw()).isCloseTo(50, within(0.01));
    }
}
