package io.tacit.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.highs.HighsMip.Ending;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class HighsMipTest {
    private static final double CONSTANT = 1000;

    /** A market split problem: any choice is a solution, and proving the best takes hours. */
    private static HighsMip endless() {
        Random random = new Random(3);
        HighsMip program = new HighsMip();
        int items = 60;
        IntStream.range(0, items).forEach(item -> program.addBinary(0));
        for (int row = 0; row < 7; row++) {
            double[] weights = random.ints(items + 2, 0, 100).asDoubleStream().toArray();
            double half = Math.floor(Arrays.stream(weights).sum() / 2);
            int[] columns = IntStream.range(0, items + 2).toArray();
            for (int side = 0; side < 2; side++) {
                columns[items + side] = program.addColumn(1, 0, Double.POSITIVE_INFINITY);
                weights[items + side] = 2 * side - 1;
            }
            program.addRow(half, half, columns, weights);
        }
        program.addColumn(CONSTANT, 1, 1);
        return program;
    }

    private static HighsMip knapsack(double least) {
        HighsMip program = new HighsMip();
        int[] items = {program.addBinary(-10), program.addBinary(-7), program.addBinary(-6)};
        program.addRow(least, 8, items, new double[] {5, 4, 4});
        return program;
    }

    private static List<ProcessHandle> workers() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains(MipWorker.class.getName()))
                .toList();
    }

    private static void signalWorker(String signal) {
        try {
            String command = "kill -" + signal + " " + workers().get(0).pid();
            assertThat(new ProcessBuilder("sh", "-c", command)
                            .start()
                            .onExit()
                            .join()
                            .exitValue())
                    .isZero();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Sends the signal once there is a solution. */
    private static HighsMip.Observer signalling(String signal, AtomicBoolean sent) {
        return standing -> {
            if (standing.values() != null && !sent.getAndSet(true)) {
                signalWorker(signal);
            }
            return false;
        };
    }

    @AfterEach
    void noWorkerIsLeft() {
        assertThat(workers()).isEmpty();
    }

    @Test
    void findsTheOptimumAndItsBound() {
        Ending ending = knapsack(0).solve(60, () -> false, standing -> false);
        assertThat(ending.status()).isEqualTo(HighsStatus.OPTIMAL);
        assertThat(ending.standing().values()).containsExactly(new double[] {0, 1, 1}, within(1e-9));
        assertThat(ending.standing().bound()).isCloseTo(-13, within(1e-9));
    }

    @Test
    void provesThatThereIsNoSolution() {
        HighsMip program = knapsack(6);
        program.addRow(0, 1, new int[] {1, 2}, new double[] {1, 1});
        assertThat(program.solve(60, () -> false, standing -> false).status()).isEqualTo(HighsStatus.INFEASIBLE);
    }

    @Test
    void streamsSolutionsAndBoundsWithTheirConstant() {
        Ending ending = endless().solve(60, () -> false, now -> now.values() != null && now.bound() >= CONSTANT - 1e-6);
        assertThat(ending.status()).isEqualTo(HighsStatus.STOPPED);
        double[] values = ending.standing().values();
        assertThat(ending.standing().objective())
                .isCloseTo(CONSTANT + Arrays.stream(values, 60, 74).sum(), within(1e-6));
    }

    @Test
    void aCrashKeepsWhatWasFound() {
        Ending ending = endless().solve(60, () -> false, signalling("ABRT", new AtomicBoolean()));
        assertThat(ending.status()).isEqualTo(HighsStatus.FAILED);
        assertThat(ending.failure()).contains("exit status 134");
        assertThat(ending.standing().values()).isNotNull();
    }

    @Test
    void aWorkerThatOverrunsIsKilled() {
        Ending ending = endless().solve(3, () -> false, signalling("STOP", new AtomicBoolean()));
        assertThat(ending.status()).isEqualTo(HighsStatus.TIME_LIMIT);
    }

    @Test
    void aCancelEndsEvenAWorkerThatHangs() {
        AtomicBoolean hung = new AtomicBoolean();
        Ending ending = endless().solve(Double.POSITIVE_INFINITY, hung::get, signalling("STOP", hung));
        assertThat(ending.status()).isEqualTo(HighsStatus.STOPPED);
        assertThat(ending.standing().values()).isNotNull();
    }

    @Test
    void aWorkerEndsWithItsParentsPipe() throws Exception {
        Process worker = MipProcess.start();
        try {
            endless().write(new DataOutputStream(worker.getOutputStream()));
            assertThat(worker.getInputStream().read()).isIn(MipWire.SOLUTION, MipWire.BOUND);
            worker.getOutputStream().close();
            assertThat(worker.waitFor()).isZero();
        } finally {
            worker.destroyForcibly();
        }
    }

    @Test
    void aRefusedOptionIsNamed() {
        HighsMip program = knapsack(0);
        program.option("no_such_option", 1);
        assertThat(program.solve(60, () -> false, standing -> false).failure()).contains("no_such_option");
    }
}
