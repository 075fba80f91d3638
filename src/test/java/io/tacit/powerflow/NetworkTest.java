package io.tacit.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static Network network(int buses, Branch... branches) {
        return new Network(
                new Grid(
                        "test",
                        100,
                        IntStream.range(0, buses)
                                .mapToObj(bus -> Bus.of("" + bus, 0))
                                .toList(),
                        List.of(),
                        List.of(branches)),
                new BitSet());
    }

    private static Branch branch(int from, int to, double reactance, double tap, double shiftDegrees) {
        return new Branch("L", null, "" + from, "" + to, reactance, tap, shiftDegrees, NONE, NONE, -NONE, NONE, true);
    }

    @Test
    void parallelBranchesShareByReactanceTimesTap() {
        assertThat(network(2, branch(0, 1, 0.1, 1, 0), branch(0, 1, 0.1, 2, 0)).flows(new double[] {90, -90}))
                .containsExactly(new double[] {60, 30}, within(1e-9));
    }

    @Test
    void aPhaseShiftDrivesALoopFlow() {
        assertThat(network(2, branch(0, 1, 0.1, 1, Math.toDegrees(0.02)), branch(0, 1, 0.1, 1, 0))
                        .flows(new double[2]))
                .containsExactly(new double[] {-10, 10}, within(1e-9));
    }

    @Test
    void aSeriesCapacitorKeepsItsSignAndATieTakesAll() {
        Network compensated = network(3, branch(0, 2, 0.2, 1, 0), branch(2, 1, -0.1, 1, 0), branch(0, 1, 0.1, 1, 0));
        assertThat(compensated.flows(new double[] {100, -100, 0}))
                .containsExactly(new double[] {50, 50, 50}, within(1e-9));
        assertThat(network(2, branch(0, 1, 0, 1, 0), branch(0, 1, 0.1, 1, 0)).flows(new double[] {100, -100}))
                .containsExactly(new double[] {100, 0}, within(0.002));
    }

    @Test
    void reactancesThatCancelAreRefused() {
        assertThatThrownBy(() -> network(2, branch(0, 1, 0.1, 1, 0), branch(0, 1, -0.1, 1, 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cancel");
    }

    @Test
    void aFeederDeeperThanTheStackIsAllBridges() {
        Network feeder = network(
                50_001,
                IntStream.range(0, 49_999)
                        .mapToObj(bus -> branch(bus, bus + 1, 0.01, 1, 0))
                        .toArray(Branch[]::new));
        assertThat(feeder.islands()).isEqualTo(2);
        assertThat(feeder.outageFactors(25_000)).isEmpty();
        assertThat(feeder.shiftFactors(new int[] {0}, new double[] {1})[49_999]).isCloseTo(-1, within(1e-6));
    }
}
