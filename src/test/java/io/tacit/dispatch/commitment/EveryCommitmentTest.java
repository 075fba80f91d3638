package io.tacit.dispatch.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.commitment.CommitmentOutcome.Impossible;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.UnitRules.Waiver;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EveryCommitmentTest {
    private static final double GAP = 1e-5;

    static IntStream windows() {
        return IntStream.range(0, Integer.getInteger("tacit.seeds", 15));
    }

    static IntStream units() {
        return IntStream.range(0, 4 * Integer.getInteger("tacit.seeds", 15));
    }

    @ParameterizedTest
    @MethodSource("windows")
    void theSearchAgreesWithTryingEveryCommitment(int seed) {
        WindowSketch window = new RandomWindows(seed).window();
        double least = EveryCommitment.leastCost(window);
        List<Double> bounds = new ArrayList<>();
        SearchLimits limits = new SearchLimits(GAP, 100, () -> false, (seconds, cost, bound) -> bounds.add(bound));
        if (Double.isInfinite(least)) {
            assertThat(UnitCommitment.solve(window.problem(), limits)).isInstanceOf(Impossible.class);
            return;
        }
        for (CommitmentOutcome outcome : List.of(
                UnitCommitment.solve(window.problem(), limits),
                UnitCommitment.solveWithoutPrices(window.problem(), limits))) {
            assertThat(outcome).isInstanceOf(Committed.class);
            Committed found = (Committed) outcome;
            assertThat(found.relativeGap()).isLessThanOrEqualTo(GAP);
            assertThat(found.cost()).isCloseTo(least, within(GAP * least));
            assertThat(EveryCommitment.cost(window, found.on())).isCloseTo(least, within(GAP * least));
        }
        assertThat(bounds).allMatch(bound -> bound <= least * (1 + 1e-7));
    }

    /** A market at the energy price, and a reserve that goes short at its price, leave the unit to do as it likes. */
    @ParameterizedTest
    @MethodSource("units")
    void aUnitsPlanIsTheBestAtItsPrices(int seed) {
        RandomWindows random = new RandomWindows(seed);
        int periods = 7;
        WindowSketch window = random.empty(periods);
        random.addUnit(window, 0, false);
        window.add(WindowSketch.unit(-500, 500, 0, 0).maxReserveMw(0), "1".repeat(periods));
        boolean spinning = random.chance(0.6);
        double minutes = spinning ? Double.POSITIVE_INFINITY : 20;
        window.reserves.add(new Requirement(window.each(200), true, minutes, spinning, null, random.between(0, 20)));
        window.reserves.add(new Requirement(window.each(200), false, 10, false, null, random.between(0, 8)));
        SharedPrices prices = new SharedPrices(new double[periods][1], new double[2][periods], new double[0][]);
        double withoutUnit = 0;
        for (int t = 0; t < periods; t++) {
            double hours = window.minutes[t] / 60;
            double price = random.between(-10, 80);
            window.change(t, -500, 500, RunningCost.of(new Curve.Quadratic(0, price, 0)));
            prices.energy()[t][0] = hours * price;
            withoutUnit += hours * price * window.loadMw[t];
            for (int r = 0; r < 2; r++) {
                prices.reserve()[r][t] = hours * window.reserves.get(r).shortfallPrice();
                withoutUnit += 200 * prices.reserve()[r][t];
            }
        }
        CommitmentModel model = new CommitmentModel(window.problem(), GAP, Waiver.NONE);
        UnitPlan plan = UnitPlanner.best(new PricedUnit(model, 0, prices), model.units[0].states);
        double least = EveryCommitment.leastCost(window) - withoutUnit;
        if (PricedUnit.exact(model.units[0])) {
            assertThat(plan.loss()).isCloseTo(least, within(1e-4));
        } else {
            assertThat(plan.loss()).isLessThan(least + 1e-4);
        }
        double earned = 0;
        for (int t = 0; t < periods; t++) {
            earned += prices.energy()[t][0] * plan.mw()[t];
            for (int tier = 0; tier < 2; tier++) {
                earned += prices.reserve()[tier][t] * plan.reserveMw()[tier][t];
            }
        }
        assertThat(plan.cost() - earned).isCloseTo(plan.loss(), within(1e-4));
    }
}
