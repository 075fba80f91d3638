package io.tacit.grid;

import java.util.List;

/** An amount per hour, money or tonnes, as a convex function of output in MW. */
public sealed interface Curve {
    Curve ZERO = new Quadratic(0, 0, 0);

    double at(double mw);

    /** The derivative just above {@code mw}. */
    double slopeAbove(double mw);

    /** Half the second derivative between kinks. */
    double bend();

    /** The outputs at which the slope jumps, in rising order. */
    List<Double> kinksMw();

    /** {@code perHour + perMwh · p + perMw2h · p²}. */
    record Quadratic(double perHour, double perMwh, double perMw2h) implements Curve {
        @Override
        public double at(double mw) {
            return perHour + (perMwh + perMw2h * mw) * mw;
        }

        @Override
        public double slopeAbove(double mw) {
            return perMwh + 2 * perMw2h * mw;
        }

        @Override
        public double bend() {
            return perMw2h;
        }

        @Override
        public List<Double> kinksMw() {
            return List.of();
        }
    }

    record Point(double mw, double perHour) {}

    /** Straight between two or more points of rising output and slope; the end segments extend without limit. */
    record Piecewise(List<Point> points) implements Curve {
        public Piecewise {
            points = List.copyOf(points);
            if (points.size() < 2) {
                throw new IllegalArgumentException("a piecewise curve needs at least two points");
            }
        }

        @Override
        public double at(double mw) {
            Point start = points.get(segmentAbove(mw));
            return start.perHour() + slopeAbove(mw) * (mw - start.mw());
        }

        @Override
        public double slopeAbove(double mw) {
            int segment = segmentAbove(mw);
            Point start = points.get(segment);
            Point end = points.get(segment + 1);
            return (end.perHour() - start.perHour()) / (end.mw() - start.mw());
        }

        @Override
        public double bend() {
            return 0;
        }

        @Override
        public List<Double> kinksMw() {
            return points.subList(1, points.size() - 1).stream().map(Point::mw).toList();
        }

        private int segmentAbove(double mw) {
            int segment = 0;
            while (segment < points.size() - 2 && points.get(segment + 1).mw() <= mw) {
                segment++;
            }
            return segment;
        }
    }
}
