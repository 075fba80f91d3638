package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.WindowSketch.terms;
import static io.tacit.dispatch.commitment.WindowSketch.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.grid.Commitment;
import io.tacit.grid.Commitment.StartCost;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The first unit of each window is worth running at a load of 100 MW, and not at 10. */
class CommitmentRulesTest {
    private static Generator.Builder coal(Commitment terms) {
        return unit(10, 100, 500, 10).commitment(terms);
    }

    private static Committed withImports(WindowSketch window) {
        return (Committed) window.add(unit(0, Double.POSITIVE_INFINITY, 0, 50)).solve();
    }

    private static String states(Committed found, int unit) {
        return IntStream.range(0, found.on()[unit].length)
                .mapToObj(t -> found.on()[unit][t] ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static String run(WindowSketch window) {
        return states(withImports(window), 0);
    }

    @Test
    void timeOnBeforeTheWindowCounts() {
        Commitment terms = terms(unit -> unit.minUpHours(3).initialHours(1.0));
        assertThat(run(new WindowSketch(10, 10, 10, 10).add(coal(terms)))).isEqualTo("1100");
    }

    @Test
    void timeOffBeforeTheWindowCounts() {
        Commitment terms = terms(unit -> unit.minDownHours(3.5).initialHours(-1.0));
        assertThat(run(new WindowSketch(100, 100, 100, 100).add(coal(terms)))).isEqualTo("0001");
    }

    @Test
    void aMinimumTimeMayRunPastTheEnd() {
        Commitment terms = terms(unit -> unit.minUpHours(3).minDownHours(3).initialHours(-9.0));
        assertThat(run(new WindowSketch(10, 10, 10, 100).add(coal(terms)))).isEqualTo("0001");
        assertThat(run(new WindowSketch(100, 100, 100, 10).add(coal(terms)))).isEqualTo("1110");
    }

    @Test
    void aMinimumTimeMayBeLongerThanTheWindow() {
        Commitment terms = terms(unit -> unit.minUpHours(168).initialHours(-9.0));
        assertThat(run(new WindowSketch(10, 100, 10, 10).add(coal(terms)))).isEqualTo("0111");
    }

    @Test
    void hoursAreRoundedUpToWholeIntervals() {
        Commitment terms = terms(unit -> unit.minUpHours(1.1).initialHours(-9.0));
        WindowSketch quarters = new WindowSketch(100, 10, 10, 10, 10, 10, 10).add(coal(terms));
        Arrays.fill(quarters.minutes, 15);
        assertThat(run(quarters)).isEqualTo("1111100");

        WindowSketch uneven = new WindowSketch(100, 10, 10, 10, 10).add(coal(terms));
        System.arraycopy(new double[] {20, 40, 6, 5, 60}, 0, uneven.minutes, 0, 5);
        assertThat(run(uneven)).isEqualTo("11100");
    }

    @Test
    void forcedStatesOverrideMinimumTimes() {
        Commitment terms = terms(unit -> unit.minUpHours(3).minDownHours(9).initialHours(0.5));
        assertThat(run(new WindowSketch(10, 100, 100, 10, 10, 10, 10).add(coal(terms), ".0.1...")))
                .isEqualTo("1001110");
    }

    @Test
    void anOutageOverridesMustRunAndAStopLimitOutOfReach() {
        Commitment terms = terms(unit -> unit.mustRun(true).stopMw(10).minDownHours(5));
        Generator.Builder slow = coal(terms).initialMw(100.0).rampMwPerMin(0.5);
        assertThat(run(new WindowSketch(100, 10, 10).add(slow, ".0."))).isEqualTo("101");
    }

    @Test
    void limitsThatMoveOutOfReachWinOverTheRamp() {
        WindowSketch window = new WindowSketch(100, 100)
                .add(unit(0, 100, 0, 0).initialMw(100.0).rampMwPerMin(0.5));
        window.change(1, 0, 5, RunningCost.ZERO);
        // The ramp gives way no more than it must, so the unit goes down to 70 MW first.
        assertThat(withImports(window).cost()).isCloseTo(50 * (30 + 95), within(1e-4));
    }

    @Test
    void aStartCostsWhatItsTimeOffSays() {
        Commitment terms = terms(unit -> unit.startCosts(List.of(new StartCost(2, 20), new StartCost(4, 70)))
                .stopCost(5)
                .initialHours(-4.0));
        Committed found = withImports(new WindowSketch(100, 10, 100).add(coal(terms)));
        assertThat(IntStream.range(0, 3).mapToDouble(found::startCost).toArray())
                .containsExactly(70, 5, 20);
        assertThat(found.cost()).isCloseTo(95 + 2 * 1500 + 500, within(1e-4));
    }

    @Test
    void aUnitWithNothingToSaveOrWithAnOwnerIsOn() {
        WindowSketch window = new WindowSketch(30, 30)
                .add(unit(0, 100, 0, 900))
                .add(unit(20, 25, 0, 0).cost(null).owner("plant"), ".0");
        Committed found = withImports(window);
        assertThat(states(found, 0)).isEqualTo("11");
        assertThat(states(found, 1)).isEqualTo("10");
    }

    @Test
    void aUnitWithNothingToSaveStillWaitsOutItsTimeOff() {
        Commitment terms = terms(unit -> unit.minDownHours(2).initialHours(-1.0));
        WindowSketch window =
                new WindowSketch(30, 30, 30, 30, 30).add(unit(0, 100, 0, 900).commitment(terms), "..0..");
        assertThat(run(window)).isEqualTo("01001");
    }

    @Test
    void quadraticCostsCountInFull() {
        WindowSketch window = new WindowSketch(77)
                .add(unit(1, 100, 0, 0).cost(new Curve.Quadratic(10, 0, 1)))
                .add(unit(1, 100, 0, 0).cost(new Curve.Quadratic(10, 0, 2)));
        double least = 20 + 77.0 * 77 * 2 / 3;
        Committed found = (Committed) window.solve();
        assertThat(found.cost()).isBetween(least - 1e-6, least * (1 + 1e-6));
        assertThat(found.bound()).isBetween(least * (1 - 1e-6), least + 1e-6);
    }

    @Test
    void aDcLineDoesNotBurnASurplusToKeepAUnitOn() {
        WindowSketch window = new WindowSketch(45)
                .add(unit(50, 100, 0, 1))
                .add(DcLine.builder("D", "0", "1")
                        .minMw(-300)
                        .maxMw(300)
                        .lossShare(0.1)
                        .build());
        assertThat(run(window)).isEqualTo("0");
    }

    @Test
    void aDcLineJoinsIslandsInReverse() {
        WindowSketch window = new WindowSketch(45)
                .add(unit(50, 100, 0, 1).bus("1"))
                .add(DcLine.builder("D", "0", "1")
                        .minMw(-300)
                        .maxMw(300)
                        .lossShare(0.1)
                        .costPerMwh(2)
                        .build());
        assertThat(withImports(window).cost()).isCloseTo(150, within(1e-4));
    }
}
