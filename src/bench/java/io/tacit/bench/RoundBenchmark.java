package io.tacit.bench;

import io.tacit.dispatch.EpochFixture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** One round of all the agents of a generated grid, by JMH, with its share of an epoch's start and report. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class RoundBenchmark {
    @Param({"1000", "10000", "100000"})
    public int agents;

    @Param({"1", "2"})
    public int threads;

    private EpochFixture fixture;

    public static void main(String[] arguments) throws RunnerException {
        new Runner(new OptionsBuilder().include(RoundBenchmark.class.getName()).build()).run();
    }

    @Setup
    public void meetTheAgents() {
        fixture = new EpochFixture(GeneratedGrid.of(agents), threads);
        Measure.print("%d rows", fixture.rows());
    }

    @Benchmark
    @OperationsPerInvocation(EpochFixture.ROUNDS)
    public Object round() {
        return fixture.repeatEpoch();
    }
}
