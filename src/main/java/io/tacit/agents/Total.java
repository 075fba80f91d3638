package io.tacit.agents;

/**
 * A sum whose bits do not depend on the order of its terms, so each host can add up its own agents' private figures
 * and pass on only the total. It is exact to about 2e-13 a term.
 *
 * @param fraction in units of 2⁻⁴²
 */
public record Total(double whole, long fraction) {
    public static final Total ZERO = new Total(0, 0);

    private static final double UNITS = 0x1p42;

    public Total plus(double term) {
        double rounded = Math.rint(term);
        return new Total(whole + rounded, fraction + Math.round((term - rounded) * UNITS));
    }

    public Total plus(Total other) {
        return new Total(whole + other.whole, fraction + other.fraction);
    }

    public double value() {
        return whole + fraction / UNITS;
    }
}
