package io.tacit.formats.matlab;

/** Real numbers in rows, each row with the line on which it was written. Indexes count from 0. */
public final class Matrix implements Value {
    private final int rows;
    private final int columns;
    private final double[] cells;
    private final int[] lines;
    private boolean logical;

    Matrix(int rows, int columns) {
        this(rows, columns, new double[rows * columns], new int[rows]);
    }

    Matrix(int rows, int columns, double[] cells, int[] lines) {
        this.rows = rows;
        this.columns = columns;
        this.cells = cells;
        this.lines = lines;
    }

    static Matrix of(double... row) {
        return new Matrix(1, row.length, row, new int[1]);
    }

    static Matrix of(boolean truth) {
        return of(truth ? 1 : 0).logical(true);
    }

    static Matrix from(Value value) {
        if (value instanceof Matrix matrix) {
            return matrix;
        }
        if (value instanceof Value.Unknown unknown) {
            throw unknown.refusal();
        }
        throw new MatlabException("a number is needed here, not text, a cell array or a struct");
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public int size() {
        return cells.length;
    }

    public double at(int row, int column) {
        return cells[row * columns + column];
    }

    /** Counted from 1; 0 for a row that was computed, or read from a binary file. */
    public int lineOf(int row) {
        return lines[row];
    }

    /** Counts down the columns, as a single MATLAB index does. */
    double at(int index) {
        return at(index % rows, index / rows);
    }

    double scalar() {
        if (size() != 1) {
            throw new MatlabException("one number is needed here, not a " + shape() + " matrix");
        }
        return cells[0];
    }

    void set(int row, int column, double value) {
        cells[row * columns + column] = value;
    }

    /** Into the same row of a matrix that is at least as wide. */
    void copyRow(int row, Matrix target) {
        System.arraycopy(cells, row * columns, target.cells, row * target.columns, columns);
    }

    void setLine(int row, int line) {
        lines[row] = line;
    }

    /** Whether it came from a comparison, and so selects by truth and not by position. */
    boolean isLogical() {
        return logical;
    }

    Matrix logical(boolean value) {
        logical = value;
        return this;
    }

    String shape() {
        return rows + "x" + columns;
    }
}
