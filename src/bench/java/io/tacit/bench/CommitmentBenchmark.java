package io.tacit.bench;

import io.tacit.dispatch.commitment.CommitmentOutcome;
import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.commitment.CommitmentProblem;
import io.tacit.dispatch.commitment.SearchLimits;
import io.tacit.dispatch.commitment.UnitCommitment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The time to commit PGLib-UC files to a gap, beside HiGHS alone on the same tight model. Each is timed once, from the
 * imported case to the commitment. {@code -Dtacit.peer=false} leaves out HiGHS alone.
 */
public final class CommitmentBenchmark {
    private static final double SECONDS = 300;

    private record Timed(double seconds, boolean reached) {}

    private CommitmentBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "commitment GAP FILE...");
        SearchLimits limits = new SearchLimits(Double.parseDouble(arguments[0]), SECONDS);
        boolean withPeer = Boolean.parseBoolean(System.getProperty("tacit.peer", "true"));
        List<Double> ratios = new ArrayList<>();
        int unfinished = 0;
        for (String file : List.of(arguments).subList(1, arguments.length)) {
            CommitmentProblem problem = CommitmentCases.read(Path.of(file));
            Measure.print(
                    "%s: %d units, %d periods",
                    Path.of(file).getFileName(),
                    problem.units().size(),
                    problem.periods().size());
            Timed ours = time("Tacit", UnitCommitment::solve, problem, limits);
            if (withPeer) {
                Timed peer = time("HiGHS alone", UnitCommitment::solveWithoutPrices, problem, limits);
                ratios.add(ours.seconds() / peer.seconds());
                unfinished += (ours.reached() ? 0 : 1) + (peer.reached() ? 0 : 1);
            }
        }
        if (withPeer) {
            Measure.print(
                    "Tacit's time over HiGHS's, geometric mean: %.3f. Solves cut off short of the gap: %d",
                    Measure.geometricMean(ratios), unfinished);
        }
    }

    private static Timed time(
            String name,
            BiFunction<CommitmentProblem, SearchLimits, CommitmentOutcome> solver,
            CommitmentProblem problem,
            SearchLimits limits) {
        long start = System.nanoTime();
        CommitmentOutcome outcome = solver.apply(problem, limits);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (outcome instanceof Committed found) {
            Measure.print(
                    "  %-11s %6.1f s, cost %.2f, bound %.2f, gap %.3f%%",
                    name, seconds, found.cost(), found.bound(), 100 * found.relativeGap());
            return new Timed(seconds, found.relativeGap() <= limits.gap());
        }
        Measure.print("  %-11s %6.1f s, %s", name, seconds, outcome);
        return new Timed(seconds, false);
    }
}
