package io.tacit.highs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HighsLpTest {
    private static HighsStatus solve(HighsLp program) {
        return program.solve(POSITIVE_INFINITY, () -> false);
    }

    private static HighsLp twoUnits() {
        HighsLp program = new HighsLp();
        program.addColumn(20, 0, 100);
        program.addColumn(50, 0, 100);
        program.addRow(150, 150, new int[] {0, 1}, new double[] {1, 1});
        return program;
    }

    private static HighsLp packing(int size) {
        Random random = new Random(1);
        HighsLp program = new HighsLp();
        for (int column = 0; column < size; column++) {
            program.addColumn(-1 - random.nextDouble(), 0, 10);
        }
        for (int row = 0; row < size; row++) {
            int[] columns = random.ints(0, size).distinct().limit(8).toArray();
            program.addRow(NEGATIVE_INFINITY, 5, columns, random.doubles(8).toArray());
        }
        return program;
    }

    @Test
    void givesValuesDualsAndReducedCosts() {
        try (HighsLp program = twoUnits()) {
            assertThat(solve(program)).isEqualTo(HighsStatus.OPTIMAL);
            assertThat(program.objective()).isEqualTo(4500);
            assertThat(program.values()).containsExactly(100, 50);
            assertThat(program.rowValues()).containsExactly(150);
            assertThat(program.rowDuals()).containsExactly(50);
            assertThat(program.reducedCosts()).containsExactly(new double[] {-30, 0}, within(1e-9));
        }
    }

    @Test
    void followsEveryKindOfChange() {
        try (HighsLp program = twoUnits()) {
            solve(program);
            int limit = program.addRow(NEGATIVE_INFINITY, 80, new int[] {0}, new double[] {1});
            solve(program);
            assertThat(program.rowDuals()[limit]).isEqualTo(-30);

            program.addColumn(30, 0, 10, new int[] {0}, new double[] {1});
            program.setCoefficient(limit, 0, 1.25);
            solve(program);
            assertThat(program.values()).containsExactly(new double[] {64, 76, 10}, within(1e-9));

            program.deleteRows(limit);
            program.setCost(1, 10);
            program.setColumnBounds(1, 0, 90);
            program.setRowBounds(0, 120, 120);
            solve(program);
            assertThat(program.values()).containsExactly(new double[] {30, 90, 0}, within(1e-9));

            program.setRowBounds(0, 500, 500);
            assertThat(solve(program)).isEqualTo(HighsStatus.INFEASIBLE);
        }
    }

    @Test
    void aProgramWithoutColumnsStillChecksItsRows() {
        try (HighsLp program = new HighsLp()) {
            program.addRow(0, 0, new int[0], new double[0]);
            assertThat(solve(program)).isEqualTo(HighsStatus.OPTIMAL);
            program.addRow(5, 5, new int[0], new double[0]);
            assertThat(solve(program)).isEqualTo(HighsStatus.INFEASIBLE);
        }
    }

    @Test
    void solvesAgainFromTheLastBasis() {
        try (HighsLp program = packing(300)) {
            solve(program);
            int cold = program.iterations();
            program.setRowBounds(0, NEGATIVE_INFINITY, 1);
            assertThat(solve(program)).isEqualTo(HighsStatus.OPTIMAL);
            assertThat(program.iterations()).isLessThan(cold / 4);
        }
    }

    @Test
    void stopsWhenAskedOrOutOfTimeAndCanGoOn() {
        try (HighsLp program = packing(300)) {
            AtomicInteger asked = new AtomicInteger();
            assertThat(program.solve(60, () -> asked.incrementAndGet() > 10)).isEqualTo(HighsStatus.STOPPED);
            assertThat(program.solve(1e-9, () -> false)).isEqualTo(HighsStatus.TIME_LIMIT);
            assertThat(solve(program)).isEqualTo(HighsStatus.OPTIMAL);
        }
    }

    @Test
    void threadsGetTheSameAnswer() {
        List<double[]> answers = IntStream.range(0, 6)
                .parallel()
                .mapToObj(run -> {
                    try (HighsLp program = packing(200)) {
                        assertThat(solve(program)).isEqualTo(HighsStatus.OPTIMAL);
                        return program.values();
                    }
                })
                .toList();
        assertThat(answers).allSatisfy(values -> assertThat(values).isEqualTo(answers.get(0)));
    }

    @Test
    void mistakesAreExceptions() {
        HighsLp program = twoUnits();
        assertThatThrownBy(() -> program.addRow(0, 1, new int[] {2}, new double[] {1}))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> program.addColumn(Double.NaN, 0, 1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> program.option("no_such_option", 1)).hasMessageContaining("no_such_option");
        program.close();
        assertThatThrownBy(() -> solve(program)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void saysWhyAPlatformHasNoLibrary() {
        assertThat(Highs.unavailable()).isEmpty();
        assertThat(Highs.load("win32-x86-64").orElseThrow()).contains("not included for win32-x86-64");
    }
}
