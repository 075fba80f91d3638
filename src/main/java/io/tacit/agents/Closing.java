package io.tacit.agents;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Closing steps: each agent says what it would do at trial prices while held near its current
 * point, and Newton steps on the summed responses clear the residuals. The agents then move to their responses and the
 * hold is loosened, until the gap closes: the proximal point method, with a semismooth Newton inner loop.
 */
final class Closing<C extends Constraint> {
    /** It aims this far inside the tolerances, since outputs and prices need more accuracy than the cost. */
    private static final double EXTRA_ACCURACY = 1e-3;
    /** The hold on an agent shifts its price. Relative to the typical price, that shift must be about this small. */
    private static final double PRICE_ACCURACY = 1e-7;
    /** Passes inside the tolerances after which it settles for less. */
    private static final int PASSES_FOR_ACCURACY = 4;
    /** The window's factor after a pass of one step or none, after a longer one, and after one that gave up. */
    private static final double AFTER_EASY_PASS = 0.05;

    private static final double AFTER_PASS = 0.25;
    private static final double AFTER_FAILED_PASS = 3;
    /** Of the largest price. Below it, the rounding of a price would move an agent visibly. */
    private static final double LEAST_WINDOW = 1e-6;
    /** A pass may leave residuals of this share of the distance that it moves the agents. */
    private static final double RESIDUAL_SHARE = 0.01;
    /** Residuals are taken for rounding below a share of the quantities: one part from the gap's tolerance, one from the prices' last digit. */
    private static final double ROUNDING = 2e-4;

    private static final double PRICE_ROUNDING = 1e-15;
    private static final int STEPS_PER_PASS = 30;
    private static final int POLISHING_STEPS = 6;
    private static final int POLISHING_PASSES = 3;

    private static final double LEAST_REACH = 1e-3;
    private static final double MOST_REACH = 1e9;

    private final Fleet fleet;
    private final WorkingSet<C> rows;
    private final double gapTolerance;
    private final double priceScale;
    private final LineSearch search;
    private final BooleanSupplier stop;

    private double window;
    /** How far the multipliers may go in a direction in which no agent responds, in windows. */
    private double reach = 10;
    /** Moved along with the multipliers, not summed anew from them, which would shake the responses by its rounding. */
    private double[][] prices;

    private LineSearch.Trial response;
    private double[] residuals;
    private double[][] adopted;
    private double gap = 1;

    /** Asks for the first responses of agents that stand at {@code start}. */
    Closing(
            Fleet fleet,
            WorkingSet<C> rows,
            double gapTolerance,
            double priceScale,
            double firstWindow,
            double[][] start,
            BooleanSupplier stop) {
        this.stop = stop;
        this.fleet = fleet;
        this.rows = rows;
        this.gapTolerance = gapTolerance;
        this.priceScale = priceScale;
        window = Math.max(firstWindow, LEAST_WINDOW * priceScale);
        search = new LineSearch(fleet);
        adopted = start;
        prices = rows.prices(rows.multipliers());
        response = responseNow();
        residuals = rows.residuals(response.quantities());
    }

    /** The agents' quantities where they now stand. */
    double[][] adopted() {
        return adopted;
    }

    double gap() {
        return gap;
    }

    /** {@code UNFINISHED} leaves the agents and multipliers at a point from which rounds can go on. */
    Coordinator.Verdict run(int mostPasses) {
        int passesWithin = 0;
        boolean stalled = false;
        for (int pass = 0; pass < mostPasses; pass++) {
            // Under a very high multiplier, a residual that looks like rounding can still be worth too much.
            if (stalled) {
                newtonStep(unblockedNorm());
            }
            int steps = clearResiduals(STEPS_PER_PASS);
            boolean complete = steps < STEPS_PER_PASS || !addViolated();
            double excess = rows.worstExcess(residuals);
            boolean pricesSettled = pricesSettled();
            double[] ray = rows.suspectRay(residuals);
            Fleet.Appraisal appraisal =
                    adopt(ray, steps == STEPS_PER_PASS ? AFTER_FAILED_PASS : steps <= 1 ? AFTER_EASY_PASS : AFTER_PASS);
            if (rows.provesInfeasible(ray, appraisal.leastAlongRay())) {
                return Coordinator.Verdict.INFEASIBLE;
            }
            double error = Math.max(gap / gapTolerance, excess);
            stalled = steps == 0 && error > 1 && unblockedNorm() > 0;

            if (complete
                    && error <= 1
                    && ((error <= EXTRA_ACCURACY && pricesSettled) || ++passesWithin >= PASSES_FOR_ACCURACY)) {
                return Coordinator.Verdict.SOLVED;
            }
        }
        return Coordinator.Verdict.UNFINISHED;
    }

    /**
     * Sharpens an answer that is certified at {@code certifiedGap}, in a few steps. The agents move only once the steps have
     * met the rows, so a polish that fails changes nothing.
     */
    Coordinator.Verdict polish(double certifiedGap) {
        gap = certifiedGap;
        int stepsLeft = POLISHING_STEPS;
        for (int pass = 0; pass < POLISHING_PASSES && stepsLeft > 0; pass++) {
            double[] before = rows.multipliers();
            stepsLeft -= clearResiduals(stepsLeft);
            if (addViolated() || rows.worstExcess(residuals) > 1) {
                rows.setMultipliers(Arrays.copyOf(before, rows.size()));
                break;
            }
            boolean pricesSettled = pricesSettled();
            adopt(new double[0], AFTER_EASY_PASS);
            if (pricesSettled
                    && Math.max(gap / gapTolerance, rows.worstExcess(rows.residuals(adopted))) <= EXTRA_ACCURACY) {
                break;
            }
        }
        return gap <= gapTolerance ? Coordinator.Verdict.SOLVED : Coordinator.Verdict.UNFINISHED;
    }

    private boolean pricesSettled() {
        return window * distanceFromAdopted() <= PRICE_ACCURACY * priceScale * size();
    }

    private LineSearch.Trial responseNow() {
        return LineSearch.Trial.of(0, fleet.respond(new Fleet.Probe(prices, prices, new double[] {0}, window)), 0);
    }

    /** Takes Newton steps, and any constraints that they break. Returns how many; the most means that it gave up. */
    private int clearResiduals(int mostSteps) {
        int steps = 0;
        while (steps < mostSteps) {
            double norm = unblockedNorm();
            if (norm > Math.max(RESIDUAL_SHARE * distanceFromAdopted(), rounding()) && newtonStep(norm)) {
                steps++;
            } else if (!addViolated()) {
                break;
            }
        }
        return steps;
    }

    private boolean addViolated() {
        boolean split = rows.split(response.quantities());
        boolean added = rows.addViolated(response.quantities()) > 0 || split;
        if (added) {
            residuals = rows.residuals(response.quantities());
        }
        return added;
    }

    private double distanceFromAdopted() {
        double squares = 0;
        for (int k = 0; k < adopted.length; k++) {
            squares += Vectors.squaredDistance(response.quantities()[k], adopted[k]);
        }
        return Math.sqrt(squares);
    }

    private double largestPrice() {
        return Arrays.stream(rows.multipliers()).map(Math::abs).reduce(priceScale, Math::max);
    }

    private double size() {
        return 1
                + Math.sqrt(Arrays.stream(adopted)
                        .mapToDouble(quantity -> Vectors.dot(quantity, quantity))
                        .sum());
    }

    private double rounding() {
        return size() * (ROUNDING * gapTolerance + PRICE_ROUNDING * largestPrice() / window);
    }

    private double unblockedNorm() {
        double[] multipliers = rows.multipliers();
        double squares = 0;
        for (int j = 0; j < residuals.length; j++) {
            squares += NewtonDirection.blocked(rows.row(j), multipliers[j], residuals[j])
                    ? 0
                    : residuals[j] * residuals[j];
        }
        return Math.sqrt(squares);
    }

    /** False when only rounding is left. */
    private boolean newtonStep(double norm) {
        if (response.lacksSensitivities()) {
            accept(responseNow());
        }
        double[] direction = NewtonDirection.of(rows, residuals, response, norm / (reach * window), stop);
        double slope = Vectors.dot(direction, residuals);
        if (!(slope > 0)) {
            return false;
        }
        double[][] priceChange = rows.prices(direction);
        LineSearch.Trial best = search.along(prices, priceChange, window, response, slope);
        if (best.step() == 0) {
            reach *= 1e-4;
            boolean worthRetrying = reach > LEAST_REACH;
            reach = Math.max(reach, LEAST_REACH);
            return worthRetrying;
        }
        double[] multipliers = rows.multipliers();
        Vectors.add(multipliers, best.step(), direction);
        rows.setMultipliers(multipliers);
        prices = Arrays.stream(prices).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < prices.length; k++) {
            Vectors.add(prices[k], best.step(), priceChange[k]);
        }
        accept(best);
        // Reach further after a full step, and less far after one that was cut to under a third.
        reach *= best.step() == 1 ? 8 : Math.max(Math.min(1, 3 * best.step()), 0.1);
        reach = Math.min(Math.max(reach, LEAST_REACH), MOST_REACH);
        return true;
    }

    private Fleet.Appraisal adopt(double[] ray, double windowFactor) {
        double nextWindow = Math.max(window * windowFactor, LEAST_WINDOW * largestPrice());
        Fleet.Adopted reply = fleet.adopt(new Fleet.Adoption(prices, rows.prices(ray), window, nextWindow));
        adopted = response.quantities();
        gap = rows.relativeGap(reply.appraisal().cost().value(), rows.regret(reply.appraisal(), residuals), residuals);
        window = nextWindow;
        accept(LineSearch.Trial.of(0, reply.next(), 0));
        return reply.appraisal();
    }

    private void accept(LineSearch.Trial trial) {
        response = trial;
        residuals = rows.residuals(trial.quantities());
    }
}
