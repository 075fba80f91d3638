package io.tacit.agents;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Finishes what the rounds have brought close. Each agent says what it would do at trial prices while held near its
 * current point, and Newton steps on the summed responses clear the residuals. The agents then move to their responses
 * and the hold is loosened, until the gap closes: the proximal point method, with a semismooth Newton inner loop.
 */
final class Closing<C extends Constraint> {
    /** Closing ends this far inside the tolerances, since outputs and prices need more accuracy than the cost. */
    private static final double EXTRA_ACCURACY = 1e-3;

    private static final double WINDOW_SHRINK = 0.2;
    private static final double LEAST_WINDOW = 1e-7;
    /** The share of its first residual that a pass may leave. */
    private static final double PASS_REDUCTION = 0.03;

    private static final int STEPS_PER_PASS = 30;
    /** The share of its first slope that a line search may leave. */
    private static final double SLOPE_REDUCTION = 0.3;

    private static final int TRIALS = 12;
    private static final int MOST_ZOOMS = 8;

    private final Fleet fleet;
    private final WorkingSet<C> rows;
    private final Coordinator.Settings settings;
    private final BooleanSupplier stop;
    private final double priceScale;

    private double window;
    /** How far the multipliers may go in a direction in which no agent responds, in windows. */
    private double reach = 1;

    private double[][] quantities;
    private double[][] sensitivities = {};
    private double[] residuals = {};
    private double[][] adopted;
    private double gap = Double.POSITIVE_INFINITY;
    private int exchanges;

    Closing(
            Fleet fleet,
            WorkingSet<C> rows,
            Coordinator.Settings settings,
            BooleanSupplier stop,
            double priceScale,
            double[][] start) {
        this.fleet = fleet;
        this.rows = rows;
        this.settings = settings;
        this.stop = stop;
        this.priceScale = priceScale;
        quantities = start;
        adopted = start;
    }

    /** The agents' quantities where they now stand. */
    double[][] adopted() {
        return adopted;
    }

    double gap() {
        return gap;
    }

    /** {@code UNFINISHED} leaves the agents and multipliers at a point from which rounds can go on. */
    Coordinator.Verdict run(double firstWindow, int mostExchanges) {
        window = Math.max(firstWindow, LEAST_WINDOW * priceScale);
        double[][] prices = rows.prices(rows.multipliers());
        accept(ask(new Fleet.Probe(prices, prices, new double[] {0}, window)), 0);
        boolean met = false;
        while (exchanges < mostExchanges) {
            double[] before = rows.multipliers();
            boolean cleared = clearResiduals();
            double[] movement = rows.multipliers();
            for (int j = 0; j < before.length; j++) {
                movement[j] -= before[j];
            }
            double[] ray = rows.ray(movement);
            double excess = rows.worstExcess(residuals);
            Fleet.Appraisal appraisal =
                    adopt(ray, cleared ? Math.max(window * WINDOW_SHRINK, LEAST_WINDOW * priceScale) : window);
            if (rows.provesInfeasible(ray, appraisal)) {
                return Coordinator.Verdict.INFEASIBLE;
            }
            boolean metBefore = met;
            met = cleared && gap <= settings.gapTolerance() && excess <= 1;
            boolean accurate = gap <= EXTRA_ACCURACY * settings.gapTolerance() && excess <= EXTRA_ACCURACY;
            if (met && (accurate || (metBefore && window <= LEAST_WINDOW * priceScale))) {
                return Coordinator.Verdict.SOLVED;
            }
        }
        return met ? Coordinator.Verdict.SOLVED : Coordinator.Verdict.UNFINISHED;
    }

    /** Takes Newton steps, and any constraints that they break. True if the residuals fell and none is left out. */
    private boolean clearResiduals() {
        double target = PASS_REDUCTION * unblockedNorm();
        for (int step = 0; step < STEPS_PER_PASS; step++) {
            double norm = unblockedNorm();
            if (norm <= target || !newtonStep(norm)) {
                if (rows.addViolated(quantities, Math.max(Coordinator.ROWS_PER_EPOCH, rows.size() / 2)) == 0) {
                    return true;
                }
                residuals = rows.residuals(quantities);
                target = Math.max(target, PASS_REDUCTION * unblockedNorm());
            }
        }
        return false;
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
        if (norm < 1e-8) {
            return false;
        }
        double[] direction = NewtonDirection.of(rows, residuals, sensitivities, norm / (reach * window));
        double slope = Vectors.dot(direction, residuals);
        if (!(slope > 0)) {
            return false;
        }
        double[] multipliers = rows.multipliers();
        double step = search(rows.prices(multipliers), rows.prices(direction), slope);
        Vectors.add(multipliers, step, direction);
        rows.setMultipliers(multipliers);
        reach *= step == 1 ? 4 : Math.max(Math.min(1, 2 * step), 0.1);
        reach = Math.min(Math.max(reach, 1e-3), 1e9);
        return step > 0;
    }

    /** Finds a step at which the dual function, whose slope is {@code slope} at 0, has about stopped rising. */
    private double search(double[][] prices, double[][] direction, double slope) {
        double[] steps = new double[TRIALS];
        Arrays.setAll(steps, trial -> StrictMath.pow(0.6, TRIALS - 1.0 - trial));
        double low = 0;
        double high = 1;
        double[][] origin = quantities;
        for (int zoom = 0; zoom < MOST_ZOOMS; zoom++) {
            Fleet.Responses responses = ask(new Fleet.Probe(prices, direction, steps, window));
            int rising = -1;
            double risingSlope = slope;
            double fallingSlope = Double.NEGATIVE_INFINITY;
            for (int trial = 0; trial < TRIALS; trial++) {
                double there = slope + change(direction, origin, responses.quantities()[trial]);
                if (there < 0) {
                    high = steps[trial];
                    fallingSlope = there;
                    break;
                }
                rising = trial;
                risingSlope = there;
            }
            if (-fallingSlope < Math.min(risingSlope, 0.1 * slope)) {
                accept(responses, rising + 1);
                return high;
            }
            if (rising >= 0) {
                low = steps[rising];
                accept(responses, rising);
                if (low == 1 || risingSlope <= SLOPE_REDUCTION * slope) {
                    break;
                }
            }
            steps = new double[TRIALS];
            for (int trial = 0; trial < TRIALS; trial++) {
                steps[trial] = low + (high - low) * (trial + 1) / (TRIALS + 1);
            }
        }
        return low;
    }

    /** {@code direction · (after − before)}. */
    private static double change(double[][] direction, double[][] before, double[][] after) {
        double change = 0;
        for (int k = 0; k < direction.length; k++) {
            for (int i = 0; i < direction[k].length; i++) {
                change += direction[k][i] * (after[k][i] - before[k][i]);
            }
        }
        return change;
    }

    private Fleet.Appraisal adopt(double[] ray, double nextWindow) {
        double[] multipliers = rows.multipliers();
        exchanges++;
        Fleet.Adopted reply =
                fleet.adopt(new Fleet.Adoption(rows.prices(multipliers), rows.prices(ray), window, nextWindow));
        adopted = quantities;
        gap = rows.relativeGap(reply.appraisal(), multipliers, residuals);
        window = nextWindow;
        accept(reply.next(), 0);
        return reply.appraisal();
    }

    private Fleet.Responses ask(Fleet.Probe probe) {
        if (stop.getAsBoolean()) {
            throw new CancellationException();
        }
        exchanges++;
        return fleet.respond(probe);
    }

    private void accept(Fleet.Responses responses, int trial) {
        quantities = responses.quantities()[trial];
        sensitivities = responses.sensitivities()[trial];
        residuals = rows.residuals(quantities);
    }
}
