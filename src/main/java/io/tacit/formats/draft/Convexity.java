package io.tacit.formats.draft;

import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tells curves that are not convex from those that only look so because their figures were rounded. */
public final class Convexity {
    /** Files commonly give both MW and money to two decimals. */
    private static final double LAST_DIGIT = 0.01;

    /** However it was rounded, a curve is never moved by more than this share of its largest value. */
    private static final double MOST_SHARE = 1e-3;

    private static final double NOISE_SHARE = 1e-7;

    private Convexity() {}

    /**
     * The curve itself, or the convex one within rounding of it. Otherwise reports why there is none.
     *
     * @param what the curve in words, such as "the cost"
     */
    public static Optional<Curve> of(Curve curve, Generator unit, String what, Place place, Consumer<String> problem) {
        return curve instanceof Curve.Piecewise piecewise
                ? ofPoints(piecewise.points(), what, place, problem)
                : ofQuadratic((Curve.Quadratic) curve, unit, what, problem);
    }

    private static Optional<Curve> ofQuadratic(
            Curve.Quadratic curve, Generator unit, String what, Consumer<String> problem) {
        if (!Double.isFinite(curve.perHour() + curve.perMwh() + curve.perMw2h())) {
            problem.accept(what + " has a coefficient that is not a finite number");
            return Optional.empty();
        }
        if (curve.perMw2h() >= 0) {
            return Optional.of(curve);
        }
        double range = unit.maxMw() - unit.minMw();
        double bulge = -curve.perMw2h() * range * range / 4;
        if (range > 0 && Double.isFinite(range) && bulge <= NOISE_SHARE * Math.abs(curve.at(unit.maxMw()))) {
            return Optional.of(new Curve.Quadratic(curve.perHour(), curve.perMwh(), 0));
        }
        problem.accept(what + " is not convex: its quadratic coefficient is " + Texts.number(curve.perMw2h()));
        return Optional.empty();
    }

    private static Optional<Curve> ofPoints(
            List<Curve.Point> given, String what, Place place, Consumer<String> problem) {
        List<Curve.Point> points = given.stream().distinct().toList();
        for (int k = 0; k < points.size(); k++) {
            Curve.Point point = points.get(k);
            if (!Double.isFinite(point.mw() + point.perHour())
                    || (k > 0 && point.mw() <= points.get(k - 1).mw())) {
                problem.accept(what + " needs finite points in order of rising output; see the one at "
                        + Texts.number(point.mw()) + " MW");
                return Optional.empty();
            }
        }
        if (points.size() == 1) {
            return Optional.of(new Curve.Quadratic(points.get(0).perHour(), 0, 0));
        }
        List<Curve.Point> hull = lowerHull(points);
        double largest = points.stream()
                .mapToDouble(point -> Math.abs(point.perHour()))
                .max()
                .orElse(0);
        double worst = 0;
        for (int k = 1, segment = 0; k < points.size() - 1; k++) {
            Curve.Point point = points.get(k);
            segment += point.mw() >= hull.get(segment + 1).mw() ? 1 : 0;
            double slope = slope(hull.get(segment), hull.get(segment + 1));
            double excess = point.perHour()
                    - hull.get(segment).perHour()
                    - slope * (point.mw() - hull.get(segment).mw());
            if (!(excess <= Math.min(LAST_DIGIT * (1 + Math.abs(slope)), MOST_SHARE * largest))) {
                problem.accept(what + " is not convex: " + fallingSlope(points));
                return Optional.empty();
            }
            worst = Math.max(worst, excess);
        }
        if (worst > NOISE_SHARE * largest) {
            place.warn(String.format(
                    Locale.ROOT,
                    "%s is not convex, but only by rounding; it was lowered by at most %.2g per hour",
                    what,
                    worst));
        }
        return Optional.of(new Curve.Piecewise(hull));
    }

    private static List<Curve.Point> lowerHull(List<Curve.Point> points) {
        List<Curve.Point> hull = new ArrayList<>();
        for (Curve.Point point : points) {
            int last = hull.size() - 1;
            while (last > 0 && slope(hull.get(last - 1), hull.get(last)) > slope(hull.get(last), point)) {
                hull.remove(last--);
            }
            hull.add(point);
        }
        return hull;
    }

    private static String fallingSlope(List<Curve.Point> points) {
        IntToDoubleFunction below = k -> slope(points.get(k - 1), points.get(k));
        int kink = IntStream.range(1, points.size() - 1)
                .boxed()
                .max(Comparator.comparingDouble(k -> below.applyAsDouble(k) - below.applyAsDouble(k + 1)))
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "its slope falls from %.6g to %.6g per MWh at %s MW",
                below.applyAsDouble(kink),
                below.applyAsDouble(kink + 1),
                Texts.number(points.get(kink).mw()));
    }

    private static double slope(Curve.Point from, Curve.Point to) {
        return (to.perHour() - from.perHour()) / (to.mw() - from.mw());
    }
}
