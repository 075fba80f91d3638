package io.tacit.dispatch.commitment;

import io.tacit.grid.Curve;
import java.util.List;
import java.util.stream.Stream;

/** Money per hour as a convex function of output: a sum of curves, each times a factor that is not negative. */
public record RunningCost(List<Addend> addends) {
    public static final RunningCost ZERO = new RunningCost(List.of());

    public record Addend(double factor, Curve curve) {}

    public static RunningCost of(Curve curve) {
        return ZERO.plus(1, curve);
    }

    /** With an emission added at its price. */
    public RunningCost plus(double factor, Curve curve) {
        return new RunningCost(Stream.concat(addends.stream(), Stream.of(new Addend(factor, curve)))
                .toList());
    }

    double at(double mw) {
        double sum = 0;
        for (Addend addend : addends) {
            sum += addend.factor() * addend.curve().at(mw);
        }
        return sum;
    }

    /** Half the second derivative between kinks. */
    double bend() {
        double sum = 0;
        for (Addend addend : addends) {
            sum += addend.factor() * addend.curve().bend();
        }
        return sum;
    }

    Stream<Double> kinksMw() {
        return addends.stream().flatMap(addend -> addend.curve().kinksMw().stream());
    }
}
