package io.tacit.agents;

import java.util.stream.IntStream;

/**
 * Finds how far along a change of prices the dual function keeps rising. Its slope follows from the agents' responses
 * alone, and one exchange tries several steps.
 */
final class LineSearch {
    private static final int TRIALS = 8;
    private static final int MOST_EXCHANGES = 8;
    /** Shares of the first slope: a step is good once the slope has fallen to one, or no further below 0 than the other. */
    private static final double STILL_RISING = 0.5;

    private static final double OVERSHOT = 0.3;

    /** The agents' responses at one step. Over several stages, only a probe's last step comes with its sensitivities. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Trial(double step, double[][] quantities, double[][] sensitivities, Sensitivity[] staged) {
        static Trial of(double step, Fleet.Responses responses, int index) {
            return new Trial(
                    step,
                    responses.quantities()[index],
                    responses.sensitivities()[index],
                    index == responses.quantities().length - 1 ? responses.staged() : new Sensitivity[0]);
        }

        boolean lacksSensitivities() {
            return sensitivities.length == 0 && staged.length == 0;
        }
    }

    private final Fleet fleet;

    LineSearch(Fleet fleet) {
        this.fleet = fleet;
    }

    /** Returns a step of at most 1, or of 0 when none gains anything; {@code slope} is that at the origin. */
    Trial along(double[][] prices, double[][] direction, double window, Trial origin, double slope) {
        Trial low = new Trial(0, origin.quantities(), origin.sensitivities(), origin.staged());
        double lowSlope = slope;
        double high = 1;
        double[] steps = IntStream.range(0, TRIALS)
                .mapToDouble(trial -> Math.scalb(1.0, trial + 1 - TRIALS))
                .toArray();
        for (int exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
            Fleet.Responses responses = fleet.respond(new Fleet.Probe(prices, direction, steps, window));
            for (int index = 0; index < TRIALS; index++) {
                Trial trial = Trial.of(steps[index], responses, index);
                double there = slope + change(direction, origin, trial);
                if (there >= 0) {
                    low = trial;
                    lowSlope = there;
                } else if (-there < Math.min(lowSlope, OVERSHOT * slope)) {
                    return trial;
                } else {
                    high = trial.step();
                    break;
                }
            }
            if (low.step() == 1 || lowSlope <= STILL_RISING * slope) {
                break;
            }
            steps = evenlyBetween(low.step(), high);
        }
        return low;
    }

    private static double[] evenlyBetween(double low, double high) {
        return IntStream.rangeClosed(1, TRIALS)
                .mapToDouble(trial -> low + (high - low) * trial / (TRIALS + 1))
                .toArray();
    }

    /** {@code direction · (after − before)}. */
    private static double change(double[][] direction, Trial before, Trial after) {
        double change = 0;
        for (int k = 0; k < direction.length; k++) {
            double[] from = before.quantities()[k];
            double[] to = after.quantities()[k];
            for (int i = 0; i < from.length; i++) {
                change += direction[k][i] * (to[i] - from[i]);
            }
        }
        return change;
    }
}
