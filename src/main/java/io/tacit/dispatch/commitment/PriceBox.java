package io.tacit.dispatch.commitment;

import io.tacit.highs.HighsLp;

/**
 * Keeps one shared row's price near the best so far, which stops it swinging from round to round. Two columns let the
 * row be missed either way at the box's edges. That only relaxes the program, so its bounds stay valid.
 */
final class PriceBox {
    private static final double FIRST_WIDTH = 0.1;
    private static final double USUAL_WIDTH = 0.02;
    private static final double LEAST_WIDTH = 0.003;
    private static final double WIDENING = 4;
    private static final double NARROWING = 0.9;
    private static final double RETREAT = 0.8;
    /** A price that still presses on a box this wide has no finite value. */
    private static final double MOST_WIDTH = 1e7;

    private static final double UNUSED = 1e-6;

    private final double scale;
    private double centre;
    /** In multiples of the scale. */
    private double width = FIRST_WIDTH;

    private int row;
    private int column;

    PriceBox(double centre, double scale) {
        this.centre = centre;
        this.scale = scale;
    }

    void addTo(HighsLp program, int itsRow) {
        row = itsRow;
        column = program.addColumn(
                centre + width * scale, 0, Double.POSITIVE_INFINITY, new int[] {row}, new double[] {1});
        program.addColumn(width * scale - centre, 0, Double.POSITIVE_INFINITY, new int[] {row}, new double[] {-1});
    }

    /** Whether the last solution misses the row. */
    boolean binds(HighsLp program) {
        return program.values()[column] + program.values()[column + 1] > UNUSED;
    }

    /** Moves to the last solution's price, and widens if that was at an edge. */
    void follow(HighsLp program) {
        centre = program.rowDuals()[row];
        width = binds(program) ? WIDENING * width : Math.max(NARROWING * width, Math.min(width, USUAL_WIDTH));
        setEdges(program);
    }

    /** After a price that was no better than the centre. */
    void narrow(HighsLp program) {
        width = Math.max(RETREAT * width, LEAST_WIDTH);
        setEdges(program);
    }

    double centre() {
        return centre;
    }

    /** Starts again around a price that was good before. */
    void reset(HighsLp program, double price) {
        centre = price;
        width = USUAL_WIDTH;
        setEdges(program);
    }

    private void setEdges(HighsLp program) {
        program.setCost(column, centre + width * scale);
        program.setCost(column + 1, width * scale - centre);
    }

    boolean diverged() {
        return width > MOST_WIDTH;
    }
}
