package io.tacit.agents;

/** A local problem over a bounded set that can also say what it would do at given prices, as epochs require. */
public interface PriceTaker extends LocalProblem {
    /** A point of {@code Ω} to start from. */
    double[] start();

    /** The width of {@code Ω}. */
    double range();

    /** The slope of its cost at the start, or NaN if that says nothing about the usual price. */
    double typicalCost();

    /** Writes the gradient of one quantity. */
    void slopes(double[] x, int quantity, double[] into);

    /** A bound on the second derivative of {@code f + prices · q}. */
    double curvature(double[] prices);

    /** The least value of {@code costWeight · f + prices · q} over {@code Ω}, or a close bound from below. */
    double least(double costWeight, double[] prices);

    /**
     * Minimises {@code f + prices · q + stiffness/2 · ‖x − centre‖²} over {@code Ω}.
     *
     * @param x receives the minimiser
     * @param sensitivity receives {@code −∂q/∂prices} there, row by row
     */
    void respond(double[] prices, double[] centre, double stiffness, double[] x, double[] sensitivity);

    /** What its operator must be told of a final point besides the quantities; by default nothing. */
    default double[] plan(double[] x) {
        return new double[0];
    }
}
