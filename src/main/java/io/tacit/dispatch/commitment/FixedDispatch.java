package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentModel.Appraisal;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import org.jspecify.annotations.Nullable;

/** Dispatches a given commitment, tightening the model until it is exact there. */
final class FixedDispatch {
    private static final int MOST_ROUNDS = 200;

    private FixedDispatch() {}

    /** Offers the incumbent each dispatch that it finds. DC lines that gain by it keep the directions of {@code given}. */
    static void run(CommitmentModel model, Operation given, Incumbent incumbent, SearchClock clock) {
        Forced[][] states = model.states();
        for (int g = 0; g < states.length; g++) {
            for (int t = 0; t < model.periods; t++) {
                states[g][t] = given.on[g][t] ? Forced.ON : Forced.OFF;
            }
        }
        Operation directions = null;
        for (int round = 0; round < MOST_ROUNDS && !incumbent.closed(); round++) {
            Operation found = dispatch(model, states, directions, clock);
            if (found == null) {
                return;
            }
            Appraisal appraisal = model.appraise(found);
            incumbent.offer(found, appraisal.cost());
            boolean exact =
                    Double.isFinite(appraisal.cost()) && appraisal.unseenCost() <= model.negligible(appraisal.cost());
            if (found.burns && directions == null) {
                directions = given;
            } else if (exact || !appraisal.tightened()) {
                return;
            }
        }
    }

    /** The best dispatch by the model's present tangents, within every flow limit. */
    private static @Nullable Operation dispatch(
            CommitmentModel model, Forced[][] states, @Nullable Operation directions, SearchClock clock) {
        try (HighsLp program = new HighsLp()) {
            Formulation formulation =
                    new Formulation(model, program, ProgramScope.whole(model), states, unit -> true, directions);
            while (clock.solve(program) == HighsStatus.OPTIMAL) {
                Operation found = formulation.read(program.values());
                if (!model.flows.scan(found, model.periods, model.periods).added()) {
                    return found;
                }
                formulation.addNewFlowCuts();
            }
            return null;
        }
    }
}
