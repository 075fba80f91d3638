package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Linearisation;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.study.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Explains an infeasible window with losses. It takes their tangents at the best effort, where they are exact. */
public final class LossDiagnosis {
    /** The window with those tangents. */
    public final Window nearest;

    private final Schedule effort;
    private final Deadline deadline;

    public LossDiagnosis(Window window, Deadline deadline) {
        this.deadline = deadline;
        effort = BestEfforts.schedule(window, true, deadline);
        List<LossPoint> points = IntStream.range(0, window.stages())
                .mapToObj(stage -> Objects.requireNonNull(effort.losses(stage)))
                .toList();
        nearest = window.with(Linearisation.at(
                Double.isFinite(IntStream.range(0, points.size())
                                .mapToDouble(effort::lossMw)
                                .sum())
                        ? points
                        : List.of()));
    }

    /** What is left of a finding of {@link Adequacy}, which sees no losses. They may take up a surplus. */
    public static Optional<Explanation> despiteLosses(Explanation lossless) {
        return switch (lossless.shortfall().cause()) {
            case MINIMUM_GENERATION, RAMP_DOWN -> Optional.empty();
            case CAPACITY, RAMP_UP -> Optional.of(lossless.followedBy(" The losses come on top of that."));
            default -> Optional.of(lossless);
        };
    }

    /** Empty when every limit can be met after all, or time ran out. */
    public Optional<Explanation> explain() {
        return new Diagnosis(nearest, deadline).explain().map(this::withLosses);
    }

    private Explanation withLosses(Explanation found) {
        Shortfall shortfall = found.shortfall();
        int stage = found.stage();
        String losses = Words.number(effort.lossMw(stage)) + " MW";
        Optional<Explanation> surplus = Adequacy.shortfall(nearest).filter(lossless -> lossless.stage() == stage);
        Double mw = shortfall.mw();
        if (mw != null && surplus.isPresent()) {
            return surplus.get()
                    .missing(mw)
                    .followedBy(" With losses of " + losses + ", " + Words.number(mw) + " MW is left over.");
        }
        boolean forWantOfOutput = shortfall.cause() == Shortfall.Cause.LOAD_POCKET
                && shortfall.branches().isEmpty()
                && shortfall.branchGroups().isEmpty()
                && nearest.interval(stage).network.islands() == 1;
        if (mw != null && forWantOfOutput) {
            return new Explanation.Builder(Shortfall.Cause.CAPACITY)
                    .mw(mw)
                    .at(
                            nearest.inputs,
                            stage,
                            "The capacity in service would meet the demand, but not the losses of " + losses + " too: "
                                    + Words.number(mw) + " MW of load cannot be served.");
        }
        return found.followedBy(" That is with losses of " + losses + ".");
    }
}
