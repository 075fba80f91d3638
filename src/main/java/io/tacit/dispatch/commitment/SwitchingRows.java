package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.LinearSum.ONE;
import static io.tacit.dispatch.commitment.LinearSum.ZERO;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import java.util.Arrays;

/** A unit's states, starts and stops as columns, with its minimum times and start costs. */
final class SwitchingRows {
    /** By period. */
    final int[] on;

    final int[] starts;
    final int[] stops;

    private final UnitRules rules;
    private final ProgramWriter writer;

    SwitchingRows(UnitRules rules, CostPieces[] pieces, Forced[] states, ProgramWriter writer) {
        this.rules = rules;
        this.writer = writer;
        on = new int[writer.scope.periods()];
        starts = new int[on.length];
        stops = new int[on.length];
        for (int t = 0; t < on.length; t++) {
            double idling = rules.hours(t) * pieces[t].cost[0];
            on[t] = states[t] == Forced.FREE ? writer.binary(idling) : writer.decided(states[t] == Forced.ON, idling);
            int before = t > 0 ? on[t - 1] : rules.wasOn ? ONE : ZERO;
            starts[t] = change(before, on[t], rules.coldStartCost());
            stops[t] = change(on[t], before, rules.stopCost());
            writer.between(
                    new LinearSum()
                            .add(on[t], 1)
                            .add(before, -1)
                            .add(starts[t], -1)
                            .add(stops[t], 1),
                    0,
                    0);
            addMinimumTimes(t);
        }
        if (writer.scope.costed()) {
            addWarmStarts();
        }
    }

    /** 1 when {@code low} is 0 and {@code high} is 1. */
    private int change(int low, int high, double cost) {
        if (low == ONE || high == ZERO) {
            return ZERO;
        }
        return low == ZERO && high == ONE ? writer.decided(true, cost) : writer.binary(cost);
    }

    private void addMinimumTimes(int t) {
        LinearSum started = new LinearSum();
        for (int s = t; s >= 0 && rules.earliestStop[s] > t; s--) {
            started.add(starts[s], 1);
        }
        writer.atMost(started.add(on[t], -1), 0);
        LinearSum stopped = new LinearSum();
        for (int s = t; s >= 0 && rules.earliestStart[s] > t; s--) {
            stopped.add(stops[s], 1);
        }
        writer.atMost(stopped.add(on[t], 1), 1);
    }

    /**
     * Each start pays the cold cost, less a saving when it is matched with a recent stop. If a longer time off can be
     * cheaper, every start must be matched, which leaves it only the stop just before.
     */
    private void addWarmStarts() {
        boolean always = !rules.coolsDown();
        LinearSum[] byStop = new LinearSum[on.length + 1];
        Arrays.setAll(byStop, stop -> new LinearSum());
        for (int t = 0; t < on.length; t++) {
            LinearSum matched = new LinearSum();
            for (int s = t - 1; s >= UnitRules.BEFORE && starts[t] != ZERO; s--) {
                if (stop(s) == ZERO || (s >= 0 && rules.earliestStart[s] > t)) {
                    continue;
                }
                double saving = rules.coldStartCost() - rules.startCost(s, t);
                if (saving <= 0 && !always) {
                    break;
                }
                int match = writer.column(-saving, 0, 1);
                matched.add(match, 1);
                byStop[s + 1].add(match, 1);
            }
            if (always || !matched.isConstant()) {
                writer.between(matched.add(starts[t], -1), always ? 0 : Double.NEGATIVE_INFINITY, 0);
            }
        }
        for (int s = UnitRules.BEFORE; s < on.length; s++) {
            if (!byStop[s + 1].isConstant()) {
                writer.atMost(byStop[s + 1].add(stop(s), -1), 0);
            }
        }
    }

    private int stop(int s) {
        return s >= 0 ? stops[s] : rules.wasOn ? ZERO : ONE;
    }
}
