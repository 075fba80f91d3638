package io.tacit.dispatch;

import io.tacit.dispatch.commitment.CommitmentOutcome;
import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.commitment.CommitmentOutcome.Impossible;
import io.tacit.dispatch.commitment.CommitmentOutcome.Undecided;
import io.tacit.dispatch.commitment.CommitmentProblem;
import io.tacit.dispatch.commitment.EmergencyCommitment;
import io.tacit.dispatch.commitment.ObstacleWords;
import io.tacit.dispatch.commitment.SearchLimits;
import io.tacit.dispatch.commitment.UnitCommitment;
import io.tacit.dispatch.commitment.WindowProblem;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.Study;
import io.tacit.highs.HighsException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches for a window's commitment, tells its progress, and fixes the window's units to it. */
final class Committer {
    /** Of each bus's demand, in the order in which they are tried. */
    private static final List<Double> LOSS_SHARES = List.of(0.03, 0.06, 0.12);

    /**
     * What a search came to. Without a commitment there is an explanation, or else a failure.
     *
     * @param inputs with the units that are on; without a commitment, those of the best effort
     * @param lossShare of the demand, which the search added for losses
     * @param failure a sentence without its full stop
     */
    record Choice(
            WindowInputs inputs,
            double lossShare,
            @Nullable Committed found,
            @Nullable Explanation explanation,
            String failure) {}

    private final Consumer<CommitmentProgress> listener;
    private final BooleanSupplier cancelled;

    Committer(Consumer<CommitmentProgress> listener, BooleanSupplier cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** Empty for a study without losses. */
    static List<Double> lossShares(Study study) {
        return study.request.losses() ? LOSS_SHARES : List.of();
    }

    /**
     * Throws {@link CancellationException} soon after the run is cancelled.
     *
     * @param bestEffort whether a window that cannot be met is worth a second search, for the units that come nearest
     */
    Choice choose(WindowInputs inputs, double lossShare, boolean bestEffort) {
        DispatchRequest request = inputs.study().request;
        int interval = inputs.intervals().get(0).index;
        CommitmentProblem problem = WindowProblem.of(inputs, lossShare);
        CommitmentOutcome outcome = search(problem, request, interval);
        Choice choice;
        if (outcome instanceof Committed found) {
            choice = new Choice(fixed(inputs, found.on()), lossShare, found, null, "");
        } else if (outcome instanceof Impossible impossible) {
            boolean[][] on = bestEffort
                    ? EmergencyCommitment.nearest(problem, request.commitmentSeconds(), cancelled)
                    : EmergencyCommitment.unchanged(problem);
            choice = new Choice(
                    fixed(inputs, on), lossShare, null, ObstacleWords.explain(inputs, problem, impossible), "");
        } else {
            String failure = ((Undecided) outcome).explanation().replaceFirst("\\.$", "");
            choice = new Choice(fixed(inputs, EmergencyCommitment.unchanged(problem)), lossShare, null, null, failure);
        }
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("interval " + interval + " was cancelled");
        }
        return choice;
    }

    private CommitmentOutcome search(CommitmentProblem problem, DispatchRequest request, int interval) {
        long began = System.nanoTime();
        listener.accept(new CommitmentProgress(interval, 0, null, null, null, false));
        CommitmentOutcome outcome;
        try {
            outcome = UnitCommitment.solve(
                    problem,
                    new SearchLimits(
                            request.commitmentGap(),
                            request.commitmentSeconds(),
                            cancelled,
                            (seconds, cost, bound) -> tell(interval, seconds, cost, bound, false)));
        } catch (HighsException failure) {
            outcome = new Undecided("The search for a commitment failed. " + failure.getMessage());
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        if (outcome instanceof Committed found) {
            tell(interval, seconds, found.cost(), found.bound(), true);
        } else {
            listener.accept(new CommitmentProgress(interval, seconds, null, null, null, true));
        }
        return outcome;
    }

    private void tell(int interval, double seconds, double cost, double bound, boolean finished) {
        listener.accept(new CommitmentProgress(
                interval, seconds, finite(cost), finite(bound), relativeGap(cost, bound), finished));
    }

    /** Null until there are both. */
    static @Nullable Double relativeGap(double cost, double bound) {
        return finite(Math.max(cost - bound, 0) / Math.max(Math.abs(cost), 1));
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static WindowInputs fixed(WindowInputs inputs, boolean[][] on) {
        return inputs.committed(Arrays.stream(on)
                .map(unit -> IntStream.range(0, unit.length)
                        .filter(stage -> unit[stage])
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList());
    }
}
