package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.WindowSketch.terms;
import static io.tacit.dispatch.commitment.WindowSketch.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.commitment.CommitmentOutcome.Impossible;
import io.tacit.dispatch.commitment.CommitmentOutcome.Obstacle;
import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Corridor;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.grid.Curve;
import io.tacit.grid.Storage;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommitmentDiagnosisTest {
    private static void expect(WindowSketch window, int period, Obstacle cause, double amount, Integer... elements) {
        assertThat(window.solve()).isInstanceOfSatisfying(Impossible.class, found -> {
            assertThat(found.cause()).isEqualTo(cause);
            assertThat(found.period()).isEqualTo(period);
            assertThat(found.amount()).isCloseTo(amount, within(1e-3));
            assertThat(found.elements()).containsExactly(elements);
        });
    }

    @Test
    void capacity() {
        expect(new WindowSketch(50, 130, 160).add(unit(20, 100, 5, 10)), 1, Obstacle.CAPACITY, 30, 0);
    }

    @Test
    void minimumGeneration() {
        expect(new WindowSketch(50, 50, 15).add(unit(20, 100, 5, 10)), 2, Obstacle.MINIMUM_GENERATION, 5, 0);
    }

    @Test
    void ramps() {
        expect(new WindowSketch(30, 70, 150).add(unit(20, 100, 5, 10).rampMwPerMin(0.5)), 1, Obstacle.RAMP_UP, 10, 0);
        expect(new WindowSketch(90, 50).add(unit(20, 100, 5, 10).rampMwPerMin(0.5)), 1, Obstacle.RAMP_DOWN, 10, 0);
    }

    @Test
    void minimumTimes() {
        WindowSketch down =
                new WindowSketch(50, 0, 50).add(unit(20, 100, 5, 10).commitment(terms(unit -> unit.minDownHours(2))));
        expect(down, 2, Obstacle.MINIMUM_DOWN_TIME, 50, 0);
        WindowSketch up =
                new WindowSketch(0, 50, 0).add(unit(20, 100, 5, 10).commitment(terms(unit -> unit.minUpHours(2))));
        expect(up, 2, Obstacle.MINIMUM_UP_TIME, 20, 0);
    }

    @Test
    void aStoreThatCannotBeFilled() {
        Storage store = Storage.builder("S", "0")
                .chargeMw(10)
                .dischargeMw(10)
                .capacityMwh(100)
                .initialMwh(0.0)
                .finalMwh(50.0)
                .build();
        expect(new WindowSketch(50, 50).add(unit(20, 100, 5, 10)).add(store, 0, 0), 1, Obstacle.STORAGE, 30, 0);
    }

    @Test
    void theNetwork() {
        WindowSketch window =
                new WindowSketch(50, 90).triangle(55).add(unit(20, 100, 5, 10).bus("1"));
        expect(window, 1, Obstacle.FLOW_LIMIT, 5, 0);

        WindowSketch grouped =
                new WindowSketch(50, 90).triangle(500).add(unit(20, 100, 5, 10).bus("1"));
        grouped.groups.add(new Corridor(new int[] {0, 1}, new double[] {1, 1}, Double.NEGATIVE_INFINITY, 70));
        expect(grouped, 1, Obstacle.BRANCH_GROUP, 20, 0);

        WindowSketch secure =
                new WindowSketch(50, 90).triangle(500).add(unit(20, 100, 5, 10).bus("1"));
        secure.branches.set(
                1, secure.branches.get(1).toBuilder().emergencyRatingMw(80).build());
        secure.secure = true;
        expect(secure, 1, Obstacle.SECURITY, 10, 1);
    }

    @Test
    void aReserve() {
        WindowSketch window = new WindowSketch(50, 90).add(unit(20, 100, 5, 10));
        window.reserves.add(new Requirement(window.each(25), true, 10, false, null, null));
        expect(window, 1, Obstacle.RESERVE, 15, 0);
    }

    @Test
    void aBudget() {
        WindowSketch window = new WindowSketch(50, 50, 50).add(unit(20, 100, 5, 10));
        window.allowances.add(new Allowance(Map.of(0, new Curve.Quadratic(0, 0, 0.01)), 40, true));
        expect(window, 1, Obstacle.EMISSION_CAP, 10, 0);
    }
}
