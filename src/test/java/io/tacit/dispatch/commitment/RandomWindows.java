package io.tacit.dispatch.commitment;

import static java.lang.Double.POSITIVE_INFINITY;

import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Corridor;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.grid.Commitment;
import io.tacit.grid.Commitment.StartCost;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Seeded windows that mix every feature, with limits that no unit is unable to follow. */
final class RandomWindows {
    final SplittableRandom random;

    RandomWindows(int seed) {
        random = new SplittableRandom(seed);
    }

    double between(double low, double high) {
        return random.nextDouble(low, high);
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    WindowSketch empty(int periods) {
        WindowSketch window = new WindowSketch(random.doubles(periods, 40, 170).toArray());
        if (chance(0.5)) {
            Arrays.setAll(window.minutes, t -> oneOf(15, 30, 60, 90));
        }
        return window;
    }

    void addUnit(WindowSketch window, int bus, boolean quadratic) {
        double min = between(10, 35);
        double max = between(70, 110);
        double slope = between(15, 40);
        double fixed = between(50, 500);
        Curve cost = quadratic
                ? new Curve.Quadratic(fixed, slope, between(0.01, 0.1))
                : new Curve.Piecewise(List.of(
                        new Curve.Point(0, fixed),
                        new Curve.Point(50, fixed + 50 * slope),
                        new Curve.Point(100, fixed + 100 * slope + between(0, 600))));
        char[] cells = new char[window.loadMw.length];
        for (int t = 0; t < cells.length; t++) {
            cells[t] = chance(0.88) ? '.' : chance(0.5) ? '1' : '0';
        }
        double hours = oneOf(-6, -1, -0.5, 0.5, 1, 6);
        double before = between(min + 3, 65);
        boolean forcedOff = new String(cells).contains("0");
        Commitment terms = WindowSketch.terms(unit -> unit.minUpHours(oneOf(0, 1, 1.5, 2, 3, 9))
                .minDownHours(oneOf(0, 1, 2, 3, 9))
                .startMw(oneOf(min + 3, 55, POSITIVE_INFINITY))
                .stopMw(Math.max(oneOf(min + 3, 55, POSITIVE_INFINITY), forcedOff ? before : 0))
                .stopCost(oneOf(0, 60))
                .startCosts(List.of(new StartCost(1, 100), new StartCost(2, oneOf(30, 250)), new StartCost(3, 400)))
                .initialHours(hours)
                .mustRun(chance(0.05)));
        window.add(
                Generator.builder("G", String.valueOf(bus))
                        .minMw(min)
                        .maxMw(max)
                        .cost(cost)
                        .rampUpMwPerMin(oneOf(0.25, 0.6, POSITIVE_INFINITY))
                        .rampDownMwPerMin(oneOf(0.25, 0.6, POSITIVE_INFINITY))
                        .initialMw(hours > 0 && chance(0.8) ? before : null)
                        .reservePricePerMwh(oneOf(0, 2))
                        .maxReserveMw(oneOf(20, POSITIVE_INFINITY, POSITIVE_INFINITY))
                        .commitment(terms),
                new String(cells));
        for (int t = 0; t < cells.length; t++) {
            if (chance(0.3)) {
                window.change(
                        t,
                        min + between(0, 3),
                        between(66, max),
                        RunningCost.of(cost).plus(0.2, cost));
            }
        }
    }

    WindowSketch window() {
        WindowSketch window = empty(4);
        boolean meshed = chance(0.5);
        for (int unit = 0; unit < 3; unit++) {
            addUnit(window, meshed ? unit : 0, chance(0.3));
        }
        window.lostLoadPrice = chance(0.7) ? Double.valueOf(200) : null;
        window.lossMw = oneOf(0, 2);
        if (meshed) {
            window.triangle(between(50, 110));
            window.secure = chance(0.5);
            window.insecurityPrice = window.secure && chance(0.5) ? Double.valueOf(8) : null;
            if (chance(0.3)) {
                window.groups.add(new Corridor(new int[] {0, 2}, new double[] {1, -1}, -20, 45));
            }
            if (chance(0.3)) {
                window.add(DcLine.builder("D", "1", "0")
                        .minMw(0)
                        .maxMw(25)
                        .lossShare(0.05)
                        .lossMw(0.5)
                        .costPerMwh(1)
                        .build());
            }
        }
        if (chance(0.5)) {
            Storage store = Storage.builder("S", "0")
                    .chargeMw(30)
                    .dischargeMw(25)
                    .capacityMwh(50)
                    .minMwh(4)
                    .cyclic(chance(0.3))
                    .chargeEfficiency(0.9)
                    .dischargeEfficiency(0.95)
                    .lossPerHour(0.01)
                    .costPerMwh(1)
                    .build();
            window.add(store, random.doubles(4, -3, 5).toArray());
        }
        addReserves(window);
        if (chance(0.3)) {
            boolean budget = chance(0.5);
            Map<Integer, Curve> emissions =
                    Map.of(0, new Curve.Quadratic(5, 0.9, 0), 1, new Curve.Quadratic(2, 0.3, oneOf(0, 0.003)));
            window.allowances.add(new Allowance(emissions, between(50, 90) * (budget ? 3 : 1), budget));
        }
        return window;
    }

    private void addReserves(WindowSketch window) {
        if (chance(0.4)) {
            window.reserves.add(
                    new Requirement(window.each(between(5, 25)), true, POSITIVE_INFINITY, true, null, 90.0));
        }
        if (chance(0.4)) {
            window.reserves.add(new Requirement(
                    window.each(between(2, 8)), true, 10, false, null, chance(0.7) ? Double.valueOf(60) : null));
            window.reserves.add(new Requirement(window.each(between(8, 25)), true, 30, false, null, 40.0));
        }
        if (chance(0.3)) {
            window.reserves.add(new Requirement(window.each(between(5, 25)), false, 20, false, null, 30.0));
        }
    }
}
