package io.tacit.dispatch.losses;

import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Follows one stage from solve to solve, and chooses the sites along which the next one is given the losses' curvature. */
final class StageTrack {
    private static final int MOST_SITES = 40;

    /** Whole steps that are covered too, for the sites that had no room. */
    private static final int MOST_STEPS = 4;

    /** Of the largest move, or of a variable's range. Less counts as no move, or as standing at a bound. */
    private static final double LEAST_SHARE = 0.01;

    private static final double LEAST_MOVE_MW = 1e-4;

    /** Losses that are worth nothing still curve at this share of the mean price, so that outputs in a tie come to rest. */
    private static final double LEAST_PRICE_SHARE = 0.01;

    private static final double LEAST_PRICE = 1e-3;

    private final Window window;
    private final int stage;
    private final Deque<double[]> steps = new ArrayDeque<>();

    /** By site: how far its units can move. */
    private final double[] rangesMw;

    /** By site: for how many more solves it is covered, and how long it was the last time. */
    private final int[] solvesLeft;

    private final int[] retention;

    /** By site: its last move, or if more a share of its units' distance from their bounds. */
    private final double[] importance;

    private double[] prices = {};
    private double leastPrice;
    private boolean moved;
    LossPoint point;

    /** What the last tangent missed, and what the demand is worth, per hour. */
    double missedWorth;

    double demandWorth;

    StageTrack(Window window, int stage, LossPoint first) {
        this.window = window;
        this.stage = stage;
        point = first;
        rangesMw = new double[first.injectionsMw.length];
        solvesLeft = new int[rangesMw.length];
        retention = new int[rangesMw.length];
        importance = new double[rangesMw.length];
    }

    /** Takes a solve's schedule and prices. {@code next} is where to linearise, mostly the schedule's own point. */
    void moveTo(LossPoint next, Schedule schedule, Prices given) {
        double[] step = new double[rangesMw.length];
        Arrays.setAll(step, site -> next.injectionsMw[site] - point.injectionsMw[site]);
        point = next;
        takePrices(given);
        missedWorth = Curvature.dot(step, point.curvature(step, prices, leastPrice));
        double[] room = measure(schedule);
        double largest = Arrays.stream(step).map(Math::abs).max().orElse(0);
        for (int site = 0; site < step.length; site++) {
            double move = moved ? Math.abs(step[site]) : 0;
            importance[site] = Math.max(move, LEAST_SHARE * room[site]);
            if (room[site] > 0 || move > Math.max(LEAST_SHARE * largest, LEAST_MOVE_MW)) {
                // One that returns is kept longer, so that none can jump to and fro for ever.
                retention[site] = solvesLeft[site] > 0 ? retention[site] : Math.max(1, 4 * retention[site]);
                solvesLeft[site] = retention[site];
            } else {
                solvesLeft[site]--;
            }
        }
        if (moved && largest > LEAST_MOVE_MW) {
            steps.addFirst(step);
        }
        if (steps.size() > MOST_STEPS) {
            steps.removeLast();
        }
        moved = true;
    }

    private void takePrices(Prices given) {
        double[] demandMw = point.interval.demandMw;
        prices = new double[demandMw.length];
        demandWorth = 0;
        for (int bus = 0; bus < prices.length; bus++) {
            double price = point.interval.islandOf(bus) < 0 ? 0 : given.atBus(stage, bus);
            prices[bus] = Double.isNaN(price) ? 0 : price;
            demandWorth += Math.abs(prices[bus] * demandMw[bus]);
        }
        leastPrice = Math.max(
                LEAST_PRICE_SHARE
                        * Arrays.stream(prices).map(Math::abs).average().orElse(0),
                LEAST_PRICE);
    }

    /** Sets the ranges, and returns by site how far a unit there stands from its bounds. */
    private double[] measure(Schedule schedule) {
        double[] room = new double[rangesMw.length];
        Arrays.fill(rangesMw, 0);
        for (Schedule.Plan plan : schedule.plans.subList(0, window.units.size())) {
            List<UnitProgram.Variable> variables = plan.unit().program().variables();
            for (int v = 0; v < variables.size(); v++) {
                UnitProgram.Variable variable = variables.get(v);
                if (variable.stage() != stage) {
                    continue;
                }
                double range = variable.upper() - variable.lower();
                double inside = Math.min(plan.values()[v] - variable.lower(), variable.upper() - plan.values()[v]);
                for (UnitProgram.Term term : variable.terms()) {
                    int site = window.siteOf(term.quantity(), plan.unit());
                    if (site >= 0) {
                        rangesMw[site] += range;
                        room[site] = Math.max(room[site], inside > Math.min(LEAST_SHARE * range, 1) ? inside : 0);
                    }
                }
            }
        }
        return room;
    }

    List<CurvatureLimit> limits() {
        Curvature curvature = new Curvature(point, prices, leastPrice);
        List<Integer> wanted = IntStream.range(0, solvesLeft.length)
                .filter(site -> solvesLeft[site] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(site -> -importance[site]))
                .toList();
        for (int site : wanted.subList(0, Math.min(wanted.size(), MOST_SITES))) {
            double[] change = new double[rangesMw.length];
            change[site] = 1;
            curvature.cover(change);
        }
        if (wanted.size() > MOST_SITES) {
            steps.forEach(curvature::cover);
        }
        return curvature.limits(stage, rangesMw);
    }
}
