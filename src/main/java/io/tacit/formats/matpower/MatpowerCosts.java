package io.tacit.formats.matpower;

import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.matlab.Matrix;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows of MATPOWER's {@code gencost} and {@code dclinecost}: model, start-up and shut-down cost, a count, then the figures. */
final class MatpowerCosts {
    static final int PIECEWISE = 1;
    static final int POLYNOMIAL = 2;

    private static final int MODEL = 0;
    private static final int STARTUP = 1;
    private static final int SHUTDOWN = 2;
    private static final int COUNT = 3;
    static final int FIGURES = 4;

    private MatpowerCosts() {}

    static void checkShape(Matrix costs, int units, Place place) {
        if (costs.rows() == 2 * units && units > 0) {
            place.line(costs.lineOf(units)).warn("the second half of gencost prices reactive power, and is ignored");
        } else if (costs.rows() != units && costs.rows() > 0) {
            place.line(costs.lineOf(0))
                    .error("gencost has " + costs.rows() + " rows for " + units
                            + " generators; it needs one or two for each");
        }
    }

    static Commitment commitment(Matrix costs, int row) {
        // Adding 0 turns a negative zero into zero.
        return Commitment.NONE.toBuilder()
                .startCost(costs.at(row, STARTUP))
                .stopCost(costs.at(row, SHUTDOWN) + 0.0)
                .build();
    }

    static Optional<Curve> curve(Matrix costs, int row, Consumer<String> problem) {
        double model = costs.at(row, MODEL);
        double count = costs.at(row, COUNT);
        double needed = FIGURES + (model == PIECEWISE ? 2 * count : count);
        if (model != PIECEWISE && model != POLYNOMIAL) {
            problem.accept("the cost model must be 1 (piecewise linear) or 2 (polynomial), not " + Texts.number(model));
        } else if (count != Math.rint(count) || count < (model == PIECEWISE ? 1 : 0) || needed > costs.columns()) {
            problem.accept(
                    "the cost announces " + Texts.number(count) + (model == PIECEWISE ? " points" : " coefficients")
                            + ", but its row holds " + (costs.columns() - FIGURES) + " figures");
        } else {
            return model == PIECEWISE
                    ? Optional.of(points(costs, row, (int) count))
                    : polynomial(costs, row, (int) count, problem);
        }
        return Optional.empty();
    }

    private static Curve points(Matrix costs, int row, int count) {
        List<Curve.Point> points = IntStream.range(0, count)
                .mapToObj(k -> new Curve.Point(costs.at(row, FIGURES + 2 * k), costs.at(row, FIGURES + 2 * k + 1)))
                .toList();
        return count == 1 ? new Curve.Quadratic(points.get(0).perHour(), 0, 0) : new Curve.Piecewise(points);
    }

    /** The highest power comes first. */
    private static Optional<Curve> polynomial(Matrix costs, int row, int count, Consumer<String> problem) {
        IntToDoubleFunction ofPower = power -> power < count ? costs.at(row, FIGURES + count - 1 - power) : 0;
        for (int power = count - 1; power > 2; power--) {
            if (ofPower.applyAsDouble(power) != 0) {
                problem.accept(
                        "the cost is a polynomial of degree " + power + "; give a quadratic or a piecewise-linear one");
                return Optional.empty();
            }
        }
        return Optional.of(
                new Curve.Quadratic(ofPower.applyAsDouble(0), ofPower.applyAsDouble(1), ofPower.applyAsDouble(2)));
    }

    /** MATPOWER has one start cost, so it gets that of a cold start. */
    static double[] row(Generator unit) {
        double[] row = row(Objects.requireNonNullElse(unit.cost(), Curve.ZERO));
        row[STARTUP] = unit.commitment().startCostAfter(Double.POSITIVE_INFINITY);
        row[SHUTDOWN] = unit.commitment().stopCost();
        return row;
    }

    /** As a curve of the signed flow. MATPOWER extends the end segments of a piecewise cost. */
    static double[] row(DcLine line) {
        double cost = line.costPerMwh();
        if (cost == 0 || line.minMw() >= 0 || line.maxMw() <= 0) {
            return row(new Curve.Quadratic(0, line.maxMw() > 0 ? cost : -cost, 0));
        }
        return row(new Curve.Piecewise(
                List.of(new Curve.Point(-1, cost), new Curve.Point(0, 0), new Curve.Point(1, cost))));
    }

    private static double[] row(Curve cost) {
        if (cost instanceof Curve.Quadratic curve) {
            return new double[] {POLYNOMIAL, 0, 0, 3, curve.perMw2h(), curve.perMwh(), curve.perHour()};
        }
        List<Curve.Point> points = ((Curve.Piecewise) cost).points();
        return DoubleStream.concat(
                        DoubleStream.of(PIECEWISE, 0, 0, points.size()),
                        points.stream().flatMapToDouble(point -> DoubleStream.of(point.mw(), point.perHour())))
                .toArray();
    }
}
