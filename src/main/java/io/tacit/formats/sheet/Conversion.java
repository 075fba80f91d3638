package io.tacit.formats.sheet;

import io.tacit.formats.input.Texts;

/**
 * Turns a column's figures into Tacit's unit. It is a fraction, so that 18 MW/h is exactly 0.3 MW/min.
 *
 * @param stated whether the file or the user gave the unit
 */
public record Conversion(double times, double over, Basis basis, boolean stated) {
    public static final Conversion UNSTATED = new Conversion(1, 1, Basis.PLAIN, false);
    public static final Conversion SAME = of(1, 1);

    /** What remains to be done once the element or the interval is known. */
    public enum Basis {
        PLAIN,
        SHARE_OF_CAPACITY,
        ENERGY_PER_INTERVAL
    }

    public static Conversion of(double times, double over) {
        return new Conversion(times, over, Basis.PLAIN, true);
    }

    public Conversion on(Basis other) {
        return new Conversion(times, over, other, stated);
    }

    public double apply(double value) {
        return value * times / over;
    }

    public boolean changesNothing() {
        return times == over && basis == Basis.PLAIN;
    }

    /** Empty if it changes nothing. */
    String describe() {
        String scaling = times == over
                ? ""
                : times < over ? "divided by " + rounded(over / times) : "multiplied by " + rounded(times / over);
        String rest = switch (basis) {
            case PLAIN -> "";
            case SHARE_OF_CAPACITY -> "as a share of the capacity";
            case ENERGY_PER_INTERVAL -> "as energy over the interval";
        };
        return scaling.isEmpty() || rest.isEmpty() ? scaling + rest : scaling + ", " + rest;
    }

    private static String rounded(double factor) {
        return Texts.number(Math.rint(factor * 1e4) / 1e4);
    }
}
