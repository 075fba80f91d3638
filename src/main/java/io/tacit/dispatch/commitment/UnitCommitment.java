package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.commitment.CommitmentOutcome.Undecided;
import io.tacit.dispatch.commitment.UnitRules.Waiver;
import io.tacit.highs.Highs;
import io.tacit.highs.HighsException;
import io.tacit.highs.HighsMip.Ending;
import java.util.Arrays;

/** Finds which units run in a window. The same problem and gap give the same answer, unless time runs out. */
public final class UnitCommitment {
    /** A diagnosis gets the search's time again, or this if it is more. */
    private static final double LEAST_DIAGNOSIS_SECONDS = 60;

    private UnitCommitment() {}

    /** Throws {@link HighsException} where {@link Highs#unavailable} gives a reason. */
    public static CommitmentOutcome solve(CommitmentProblem problem, SearchLimits limits) {
        return solve(problem, limits, true);
    }

    /** HiGHS alone on the tight model, to measure and test the search against. */
    public static CommitmentOutcome solveWithoutPrices(CommitmentProblem problem, SearchLimits limits) {
        return solve(problem, limits, false);
    }

    private static CommitmentOutcome solve(CommitmentProblem problem, SearchLimits limits, boolean priced) {
        SearchClock clock = new SearchClock(limits.seconds(), limits.stop());
        CommitmentModel model = new CommitmentModel(problem, limits.gap(), Waiver.NONE);
        if (CommitmentDiagnosis.firstEvident(model) < model.periods) {
            return diagnose(model, limits);
        }
        Incumbent incumbent = new Incumbent(limits, clock);
        CommitmentSearch search = new CommitmentSearch(model, clock, incumbent);
        Ending ending = priced ? search.run() : search.prove();
        Operation best = incumbent.best();
        if (best != null) {
            double[][] switching = new double[best.on.length][];
            Arrays.setAll(switching, g -> model.units[g].switchingCosts(best.on[g]));
            boolean open = !incumbent.closed();
            boolean late = open && clock.remaining() <= 0;
            String failure = open && !late && !limits.stop().getAsBoolean() ? failure(ending) : null;
            return new Committed(best.on, switching, incumbent.cost(), incumbent.bound(), late, failure);
        }
        if (CommitmentSearch.infeasible(ending)) {
            return diagnose(model, limits);
        }
        if (limits.stop().getAsBoolean()) {
            return new Undecided("The search for a commitment was cancelled.");
        }
        return new Undecided(clock.remaining() <= 0 ? "No commitment was found in the time allowed." : failure(ending));
    }

    private static String failure(Ending ending) {
        return ending.failure().isEmpty() ? "Rounding errors kept HiGHS from going further." : ending.failure();
    }

    private static CommitmentOutcome diagnose(CommitmentModel model, SearchLimits limits) {
        SearchClock clock = new SearchClock(Math.max(limits.seconds(), LEAST_DIAGNOSIS_SECONDS), limits.stop());
        return new CommitmentDiagnosis(model, clock).explain();
    }
}
