package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.Arrays;
import java.util.List;

/** One unit's own limits, counted in periods. A start or stop is at the first period in the new state. */
final class UnitRules {
    /** In place of a period: the stop that left the unit off before the window. */
    static final int BEFORE = -1;

    private static final double ROUNDING_HOURS = 1e-9;
    private static final double ROUNDING_MW = 1e-6;

    /** The rules that a diagnosis lifts, to see whether they are the cause. */
    enum Waiver {
        NONE,
        RAMPS,
        RAMPS_AND_TIMES
    }

    final Candidate unit;
    final int periods;
    final boolean wasOn;
    /** Whether the ramp applies to the first period. */
    final boolean continues;

    final double mwBefore;
    /** What is forced, with what the time before the window implies. */
    final Forced[] states;

    final double[] floorMw;
    final double[] capacityMw;
    /** From the period before, and no more than the limits of both allow. */
    final double[] riseMw;

    final double[] fallMw;
    /** The most output in a period that is its first on, and its last. */
    final double[] startMw;

    final double[] stopMw;
    /** By the period of a start: the first in which it may be off again. */
    final int[] earliestStop;
    /** By the period of a stop: the first in which it may be on again. */
    final int[] earliestStart;

    final ReserveSpeeds tiers;

    private final Commitment terms;
    /** From the window's start to each period's. */
    private final double[] elapsedHours;

    /** {@code standInMw} replaces an infinite limit. */
    UnitRules(CommitmentProblem problem, Candidate unit, double standInMw, Waiver waiver) {
        this.unit = unit;
        terms = unit.generator().commitment();
        periods = problem.periods().size();
        wasOn = unit.hoursBefore() > 0;
        continues = wasOn && unit.mwBefore() != null && waiver == Waiver.NONE;
        mwBefore = unit.mwBefore() == null ? 0 : unit.mwBefore();
        elapsedHours = new double[periods + 1];
        floorMw = new double[periods];
        capacityMw = new double[periods];
        startMw = new double[periods];
        stopMw = new double[periods];
        riseMw = new double[periods];
        fallMw = new double[periods];
        Forced[] forced = new Forced[periods];
        for (int t = 0; t < periods; t++) {
            elapsedHours[t + 1] = elapsedHours[t] + problem.periods().get(t).hours();
            setLimits(t, problem.periods().get(t).minutes(), standInMw, waiver == Waiver.NONE);
            boolean cutOff = problem.periods().get(t).network().islandOf(unit.bus()) < 0;
            Forced given = cutOff ? Forced.OFF : unit.periods().get(t).forced();
            forced[t] = given == Forced.FREE && staysOn(unit.generator()) ? Forced.ON : given;
        }
        double upHours = waiver == Waiver.RAMPS_AND_TIMES ? 0 : terms.minUpHours();
        double downHours = waiver == Waiver.RAMPS_AND_TIMES ? 0 : terms.minDownHours();
        earliestStop = new int[periods];
        earliestStart = new int[periods];
        for (int t = 0; t < periods; t++) {
            earliestStop[t] = release(t + 1, elapsedHours[t] + upHours, forced, Forced.OFF);
            earliestStart[t] = release(t + 1, elapsedHours[t] + downHours, forced, Forced.ON);
        }
        states = forced.clone();
        double owedHours = (wasOn ? upHours : downHours) - Math.abs(unit.hoursBefore());
        Arrays.fill(
                states,
                0,
                release(0, owedHours, forced, wasOn ? Forced.OFF : Forced.ON),
                wasOn ? Forced.ON : Forced.OFF);
        if (continues && states[0] == Forced.FREE && mwBefore > Math.max(terms.stopMw(), floorMw[0]) + ROUNDING_MW) {
            states[0] = Forced.ON;
        }
        if (nothingToSave(unit.generator())) {
            runWheneverAllowed();
        }
        letLimitsWin();
        tiers = ReserveSpeeds.of(problem.reserves(), unit.bus(), unit.generator());
    }

    private static boolean staysOn(Generator generator) {
        return generator.commitment().mustRun() || generator.owner() != null;
    }

    private static boolean nothingToSave(Generator generator) {
        Curve cost = generator.cost();
        return generator.minMw() <= 0
                && (cost == null || cost.at(0) == 0)
                && generator.commitment().startCosts().stream().allMatch(start -> start.cost() == 0);
    }

    private void runWheneverAllowed() {
        int allowedFrom = 0;
        boolean before = wasOn;
        for (int t = 0; t < periods; t++) {
            boolean on = states[t] == Forced.ON || (states[t] == Forced.FREE && t >= allowedFrom);
            allowedFrom = before && !on ? earliestStart[t] : allowedFrom;
            states[t] = on ? Forced.ON : Forced.OFF;
            before = on;
        }
    }

    private void setLimits(int t, double minutes, double standInMw, boolean ramps) {
        Availability limits = unit.periods().get(t);
        capacityMw[t] = Math.min(limits.capacityMw(), standInMw);
        floorMw[t] = Math.min(Math.max(limits.floorMw(), -standInMw), capacityMw[t]);
        startMw[t] = ramps ? Math.max(Math.min(terms.startMw(), capacityMw[t]), floorMw[t]) : capacityMw[t];
        stopMw[t] = ramps ? Math.max(Math.min(terms.stopMw(), capacityMw[t]), floorMw[t]) : capacityMw[t];
        riseMw[t] = Math.max(fullRiseMw(t), 0);
        fallMw[t] = Math.max(fullFallMw(t), 0);
        if (ramps) {
            riseMw[t] = Math.min(riseMw[t], unit.generator().rampMwPerMin() * minutes);
            fallMw[t] = Math.min(fallMw[t], unit.generator().rampDownMwPerMin() * minutes);
        }
    }

    private double fullRiseMw(int t) {
        return capacityMw[t] - (t == 0 ? mwBefore : floorMw[t - 1]);
    }

    private double fullFallMw(int t) {
        return (t == 0 ? mwBefore : capacityMw[t - 1]) - floorMw[t];
    }

    /** The first period from {@code from} that starts at {@code hour} or later, or whose forced state overrides that. */
    private int release(int from, double hour, Forced[] forced, Forced override) {
        int t = from;
        while (t < periods && elapsedHours[t] < hour - ROUNDING_HOURS && forced[t] != override) {
            t++;
        }
        return t;
    }

    /** Where its limits move beyond any output that it could have reached, the ramp or the stop limit gives way. */
    private void letLimitsWin() {
        boolean running = continues;
        double low = mwBefore;
        double high = mwBefore;
        for (int t = 0; t < periods; t++) {
            if (running) {
                fallMw[t] = Math.max(fallMw[t], low - capacityMw[t]);
                riseMw[t] = Math.max(riseMw[t], floorMw[t] - high);
                low = Math.max(low - fallMw[t], floorMw[t]);
                high = Math.min(high + riseMw[t], capacityMw[t]);
            } else {
                low = floorMw[t];
                high = t == 0 && wasOn ? capacityMw[t] : startMw[t];
            }
            if (t + 1 < periods && states[t + 1] == Forced.OFF) {
                stopMw[t] = Math.max(stopMw[t], low);
            }
            running = states[t] != Forced.OFF;
        }
    }

    double hours(int t) {
        return elapsedHours[t + 1] - elapsedHours[t];
    }

    double rangeMw(int t) {
        return capacityMw[t] - floorMw[t];
    }

    boolean riseBinds(int t) {
        return (t > 0 || continues) && riseMw[t] < fullRiseMw(t);
    }

    boolean fallBinds(int t) {
        return (t > 0 || continues) && fallMw[t] < fullFallMw(t);
    }

    /** Whether each period can be dispatched by itself, with nothing to decide about starts and stops. */
    boolean separable() {
        for (int t = 0; t < periods; t++) {
            if (states[t] == Forced.FREE || riseBinds(t) || fallBinds(t)) {
                return false;
            }
        }
        return true;
    }

    double stopCost() {
        return terms.stopCost();
    }

    double startCost(int stop, int start) {
        return terms.startCostAfter(elapsedHours[start] - (stop == BEFORE ? unit.hoursBefore() : elapsedHours[stop]));
    }

    double coldStartCost() {
        return terms.startCostAfter(Double.POSITIVE_INFINITY);
    }

    /** Whether a longer time off never makes a start cheaper. */
    boolean coolsDown() {
        List<Commitment.StartCost> costs = terms.startCosts();
        for (int i = 1; i < costs.size(); i++) {
            if (costs.get(i).cost() < costs.get(i - 1).cost()) {
                return false;
            }
        }
        return true;
    }

    /** By period: the money for a start or a stop there. */
    double[] switchingCosts(boolean[] on) {
        double[] costs = new double[on.length];
        int stop = BEFORE;
        for (int t = 0; t < on.length; t++) {
            if (on[t] != (t == 0 ? wasOn : on[t - 1])) {
                costs[t] = on[t] ? startCost(stop, t) : stopCost();
                stop = t;
            }
        }
        return costs;
    }
}
