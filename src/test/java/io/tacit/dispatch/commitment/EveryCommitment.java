package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.grid.Commitment;
import java.util.ArrayList;
import java.util.List;

/** Tries every commitment of a small window, by the rules as the docs state them and with none of the product's code. */
final class EveryCommitment {
    private final WindowSketch window;
    private final List<List<boolean[]>> choices = new ArrayList<>();
    private double least = Double.POSITIVE_INFINITY;

    private EveryCommitment(WindowSketch window) {
        this.window = window;
        for (Candidate unit : window.units) {
            List<boolean[]> allowed = new ArrayList<>();
            for (int bits = 0; bits < 1 << window.loadMw.length; bits++) {
                boolean[] on = new boolean[window.loadMw.length];
                for (int t = 0; t < on.length; t++) {
                    on[t] = ((bits >> t) & 1) == 1;
                }
                if (Double.isFinite(switching(window, unit, on))) {
                    allowed.add(on);
                }
            }
            choices.add(allowed);
        }
    }

    /** Infinite if there is no commitment. */
    static double leastCost(WindowSketch window) {
        EveryCommitment search = new EveryCommitment(window);
        search.choose(new boolean[window.units.size()][], 0);
        return search.least;
    }

    /** Infinite if the commitment breaks a rule. */
    static double cost(WindowSketch window, boolean[][] on) {
        return cost(window, on, Double.POSITIVE_INFINITY);
    }

    private static double cost(WindowSketch window, boolean[][] on, double cutoff) {
        double switching = 0;
        for (int g = 0; g < on.length; g++) {
            switching += switching(window, window.units.get(g), on[g]);
        }
        return switching + PlainDispatch.cost(window, on, cutoff - switching);
    }

    private void choose(boolean[][] on, int g) {
        if (g == on.length) {
            least = Math.min(least, cost(window, on, least));
            return;
        }
        for (boolean[] choice : choices.get(g)) {
            on[g] = choice;
            choose(on, g + 1);
        }
    }

    private static double switching(WindowSketch window, Candidate unit, boolean[] on) {
        Commitment terms = unit.generator().commitment();
        boolean state = unit.hoursBefore() > 0;
        double age = Math.abs(unit.hoursBefore());
        double cost = 0;
        for (int t = 0; t < on.length; t++) {
            Forced cell = unit.periods().get(t).forced();
            Forced forced = cell == Forced.FREE && terms.mustRun() ? Forced.ON : cell;
            boolean free = forced == Forced.FREE;
            if (!free && on[t] != (forced == Forced.ON)) {
                return Double.POSITIVE_INFINITY;
            }
            if (on[t] != state) {
                boolean tooSoon = age < (state ? terms.minUpHours() : terms.minDownHours());
                boolean tooHigh = t == 0 && state && unit.mwBefore() != null && unit.mwBefore() > terms.stopMw();
                if (free && (tooSoon || tooHigh)) {
                    return Double.POSITIVE_INFINITY;
                }
                cost += state ? terms.stopCost() : terms.startCostAfter(age);
                state = on[t];
                age = 0;
            }
            age += window.minutes[t] / 60;
        }
        return cost;
    }
}
