package io.tacit.formats.pypsa;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A value for each snapshot. One that is the same in all is held once. */
final class Varying {
    private final double[] values;

    private Varying(double[] values) {
        this.values = values;
    }

    static Varying of(double... values) {
        boolean constant = Arrays.stream(values).allMatch(value -> Double.compare(value, values[0]) == 0);
        return new Varying(constant ? new double[] {values[0]} : values);
    }

    boolean isConstant() {
        return values.length == 1;
    }

    double at(int snapshot) {
        return values[isConstant() ? 0 : snapshot];
    }

    double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    boolean any(DoublePredicate test) {
        return Arrays.stream(values).anyMatch(test);
    }

    boolean isGiven() {
        return any(value -> !Double.isNaN(value));
    }

    Varying map(DoubleUnaryOperator change) {
        return of(Arrays.stream(values).map(change).toArray());
    }

    Varying with(Varying other, DoubleBinaryOperator combination) {
        return of(IntStream.range(0, Math.max(values.length, other.values.length))
                .mapToDouble(snapshot -> combination.applyAsDouble(at(snapshot), other.at(snapshot)))
                .toArray());
    }

    Varying times(double factor) {
        return map(value -> product(value, factor));
    }

    /** None of an unlimited capacity is 0, and no result is a negative zero. */
    static double product(double share, double capacity) {
        return share == 0 || capacity == 0 ? 0 : share * capacity;
    }
}
