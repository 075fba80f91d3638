package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.LinearSum.ONE;
import static io.tacit.dispatch.commitment.LinearSum.ZERO;

import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Tie;
import io.tacit.grid.DcLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A DC line's power sent each way. Where sending both ways at once could pay, a binary chooses one. */
final class TieRows {
    private static final double TOLERANCE_MW = 1e-5;

    private final DcLine line;
    private final int[] forward;
    private final int[] backward;

    /** In each period the line keeps to the direction of {@code sentMw}, if that is given. */
    TieRows(CommitmentModel model, Tie tie, double @Nullable [] sentMw, ProgramWriter writer, SharedSums shared) {
        line = tie.line();
        forward = new int[writer.scope.periods()];
        Arrays.fill(forward, ZERO);
        backward = forward.clone();
        for (int t = 0; t < forward.length; t++) {
            Period period = model.problem.periods().get(t);
            if (!tie.inService().get(t)
                    || period.network().islandOf(tie.fromBus()) < 0
                    || period.network().islandOf(tie.toBus()) < 0) {
                continue;
            }
            double least = Math.max(line.minMw(), -model.standInMw);
            double most = Math.min(line.maxMw(), model.standInMw);
            if (sentMw != null && least < 0 && most > 0 && gainsFromBothWays()) {
                least = sentMw[t] >= 0 ? 0 : least;
                most = sentMw[t] >= 0 ? most : 0;
            }
            addPeriod(t, least, most, period.hours() * line.costPerMwh(), writer);
            double kept = 1 - line.lossShare();
            shared.supply(t, tie.fromBus()).add(forward[t], -1).add(backward[t], kept);
            shared.supply(t, tie.toBus())
                    .add(forward[t], kept)
                    .add(backward[t], -1)
                    .add(ONE, -line.lossMw());
        }
    }

    private boolean gainsFromBothWays() {
        return line.lossShare() > 0 || line.costPerMwh() < 0;
    }

    private void addPeriod(int t, double least, double most, double cost, ProgramWriter writer) {
        forward[t] = writer.column(cost, Math.max(least, 0), Math.max(most, 0));
        backward[t] = writer.column(cost, Math.max(-most, 0), Math.max(-least, 0));
        writer.charges.add(forward[t], cost).add(backward[t], cost);
        if (least < 0 && most > 0 && gainsFromBothWays()) {
            int ahead = writer.binary(0);
            writer.atMost(new LinearSum().add(forward[t], 1).add(ahead, -most), 0);
            writer.atMost(new LinearSum().add(backward[t], 1).add(ahead, -least), -least);
        }
    }

    /** Fills in the net power sent, and returns whether some period gains by sending both ways. */
    boolean read(double[] values, double[] sentMw) {
        boolean both = false;
        for (int t = 0; t < forward.length; t++) {
            double ahead = LinearSum.valueOf(forward[t], values);
            double back = LinearSum.valueOf(backward[t], values);
            sentMw[t] = ahead - back;
            both |= Math.min(ahead, back) > TOLERANCE_MW && gainsFromBothWays();
        }
        return both;
    }
}
