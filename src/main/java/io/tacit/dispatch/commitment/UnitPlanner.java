package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit's best plan at given prices, by dynamic programming over its spells on and off. Ramps are exact: each spell on
 * carries the least loss so far as a convex function of the present output. It needs nothing but the unit's own data
 * and the prices.
 */
final class UnitPlanner {
    /**
     * A spell on, up to some period. The least loss so far is {@code offset + shape(output)}.
     *
     * @param earliestStop the first period in which it may be off
     * @param earlier the same spell a period before; null in its first period
     * @param earlierMw the best output there, ramps aside
     * @param lastStop the stop before the spell
     */
    private record Spell(
            Polyline shape,
            double offset,
            int earliestStop,
            @Nullable Spell earlier,
            double earlierMw,
            int lastStop) {
        double least() {
            return offset + shape.min();
        }
    }

    private final PricedUnit unit;
    private final UnitRules rules;
    private final Forced[] states;
    /** By the period of a stop, from {@link UnitRules#BEFORE}: the least loss with that stop, and the spell it ends. */
    private final double[] stopLoss;

    private final @Nullable Spell[] stopped;
    /** The earliest stop that no later period forced on rules out. */
    private int firstStop = UnitRules.BEFORE;

    private List<Spell> spells = new ArrayList<>();

    private UnitPlanner(PricedUnit unit, Forced[] states) {
        this.unit = unit;
        this.states = states;
        rules = unit.rules;
        stopLoss = new double[rules.periods + 2];
        Arrays.fill(stopLoss, Double.POSITIVE_INFINITY);
        stopped = new Spell[stopLoss.length];
        if (rules.wasOn) {
            stopLoss[1] = rules.stopCost();
            spells.add(new Spell(Polyline.point(rules.mwBefore), 0, 0, null, 0, UnitRules.BEFORE));
        } else {
            stopLoss[0] = 0;
        }
    }

    /** Null if the unit cannot follow these states, which are at least as narrow as its own. */
    static @Nullable UnitPlan best(PricedUnit unit, Forced[] states) {
        UnitPlanner planner = new UnitPlanner(unit, states);
        for (int t = 0; t < states.length; t++) {
            planner.advance(t);
        }
        return planner.trace();
    }

    private void advance(int t) {
        List<Spell> next = new ArrayList<>(spells.size() + 1);
        if (states[t] != Forced.OFF) {
            boolean mayStop = t + 1 < states.length && states[t + 1] != Forced.ON;
            for (Spell spell : spells) {
                keep(next, extend(spell, t, rules.capacityMw[t]));
                if (mayStop && spell.earliestStop() <= t + 1) {
                    stop(t + 1, extend(spell, t, rules.stopMw[t]));
                }
            }
            Spell started = start(t, rules.startMw[t]);
            keep(next, started);
            if (started != null && mayStop && started.earliestStop() <= t + 1) {
                stop(t + 1, start(t, Math.min(rules.startMw[t], rules.stopMw[t])));
            }
        }
        firstStop = states[t] == Forced.ON ? t + 1 : firstStop;
        spells = undominated(next, t);
    }

    private static void keep(List<Spell> spells, @Nullable Spell spell) {
        if (spell != null) {
            spells.add(spell);
        }
    }

    private void stop(int t, @Nullable Spell ended) {
        if (ended != null && ended.least() + rules.stopCost() < stopLoss[t + 1]) {
            stopLoss[t + 1] = ended.least() + rules.stopCost();
            stopped[t + 1] = ended;
        }
    }

    /** {@code top} limits the output in {@code t}, with any spinning reserve. */
    private @Nullable Spell start(int t, double top) {
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int s = firstStop; s < t; s++) {
            if (stopLoss[s + 1] < Double.POSITIVE_INFINITY && (s < 0 || rules.earliestStart[s] <= t)) {
                double loss = stopLoss[s + 1] + rules.startCost(s, t);
                best = loss < least ? s : best;
                least = Math.min(least, loss);
            }
        }
        if (least == Double.POSITIVE_INFINITY) {
            return null;
        }
        return new Spell(
                unit.losses[t].upTo(top), least - unit.spinningPrice[t] * top, rules.earliestStop[t], null, 0, best);
    }

    private @Nullable Spell extend(Spell spell, int t, double top) {
        double price = unit.spinningPrice[t];
        Polyline before = spell.shape();
        Polyline shape;
        double offset = spell.offset();
        if (rules.riseBinds(t) || rules.fallBinds(t)) {
            before = price > 0 ? before.rewarded(price, top - rules.riseMw[t]) : before;
            shape = before.ramped(rules.riseMw[t], rules.fallMw[t]).plus(unit.losses[t], top);
            offset -= price * rules.riseMw[t];
        } else {
            shape = unit.losses[t].upTo(top);
            offset += before.min() - price * top;
        }
        return shape == null
                ? null
                : new Spell(shape, offset, spell.earliestStop(), spell, before.argMin(), spell.lastStop());
    }

    /** Drops each spell that is nowhere better than one that may stop as soon: the best that is free, or the one before. */
    private static List<Spell> undominated(List<Spell> spells, int t) {
        Spell free = null;
        for (Spell spell : spells) {
            if (spell.earliestStop() <= t + 1 && (free == null || spell.least() < free.least())) {
                free = spell;
            }
        }
        List<Spell> kept = new ArrayList<>(spells.size());
        for (Spell spell : spells) {
            boolean dominated = (free != null && covers(free, spell))
                    || (!kept.isEmpty() && covers(kept.get(kept.size() - 1), spell));
            if (same(spell, free) || !dominated) {
                kept.add(spell);
            }
        }
        return kept;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean same(Spell spell, @Nullable Spell other) {
        return spell == other;
    }

    private static boolean covers(Spell better, Spell worse) {
        return better.shape().covers(worse.shape(), worse.offset() - better.offset());
    }

    private @Nullable UnitPlan trace() {
        double least = Double.POSITIVE_INFINITY;
        Spell spell = null;
        int end = 0;
        for (int s = firstStop; s < states.length; s++) {
            if (stopLoss[s + 1] < least) {
                least = stopLoss[s + 1];
                spell = stopped[s + 1];
                end = s;
            }
        }
        for (Spell running : spells) {
            if (running.least() < least) {
                least = running.least();
                spell = running;
                end = states.length;
            }
        }
        if (least == Double.POSITIVE_INFINITY) {
            return null;
        }
        boolean[] on = new boolean[states.length];
        double[] mw = new double[states.length];
        while (spell != null) {
            traceSpell(spell, end - 1, on, mw);
            end = spell.lastStop();
            spell = stopped[end + 1];
        }
        return unit.plan(on, mw, least);
    }

    private void traceSpell(Spell last, int end, boolean[] on, double[] mw) {
        double output = last.shape().argMin();
        Spell spell = last;
        for (int t = end; t >= 0 && spell != null; t--) {
            on[t] = true;
            mw[t] = output;
            output = Math.min(Math.max(spell.earlierMw(), output - rules.riseMw[t]), output + rules.fallMw[t]);
            spell = spell.earlier();
        }
    }
}
