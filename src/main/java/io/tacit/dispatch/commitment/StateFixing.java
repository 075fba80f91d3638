package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.PriceSearch.PriceBound;

/**
 * What it costs, by a bound's prices, to hold a unit to the opposite of its best plan in one period. The bound rises by
 * at least that much, so a state that would take it past a ceiling can be decided.
 */
final class StateFixing {
    private final CommitmentModel model;
    private final double bound;
    /** By unit, then period. */
    private final boolean[][] preferred;

    private final double[][] regret;

    /** Where time runs out, the regrets left stay at 0. */
    StateFixing(CommitmentModel model, PriceBound bound, SearchClock clock) {
        this.model = model;
        this.bound = bound.value();
        preferred = new boolean[model.units.length][model.periods];
        regret = new double[model.units.length][model.periods];
        for (int g = 0; g < regret.length && !clock.over(); g++) {
            if (!Double.isNaN(bound.losses()[g])) {
                probe(g, new PricedUnit(model, g, bound.prices()), bound.losses()[g], clock);
            }
        }
    }

    private void probe(int g, PricedUnit unit, double loss, SearchClock clock) {
        Forced[] states = model.units[g].states.clone();
        UnitPlan best = UnitPlanner.best(unit, states);
        for (int t = 0; best != null && t < states.length && !clock.over(); t++) {
            if (states[t] == Forced.FREE) {
                preferred[g][t] = best.on()[t];
                states[t] = best.on()[t] ? Forced.OFF : Forced.ON;
                UnitPlan other = UnitPlanner.best(unit, states);
                regret[g][t] = other == null ? Double.POSITIVE_INFINITY : other.loss() - loss;
                states[t] = Forced.FREE;
            }
        }
    }

    /** Every commitment that these states leave out costs more than the ceiling. */
    Forced[][] below(double ceiling) {
        Forced[][] states = model.states();
        for (int g = 0; g < states.length; g++) {
            for (int t = 0; t < model.periods; t++) {
                if (states[g][t] == Forced.FREE && regret[g][t] > Math.max(ceiling - bound, 0)) {
                    states[g][t] = preferred[g][t] ? Forced.ON : Forced.OFF;
                }
            }
        }
        return states;
    }
}
