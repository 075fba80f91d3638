package io.tacit.highs;

/** A program to minimise, built by adding columns and rows. An absent bound is an infinity. */
public interface SparseProgram {
    /** Returns the column's index. */
    int addColumn(double cost, double lower, double upper);

    /** A column from 0 to 1, which an integer program keeps whole. */
    int addBinary(double cost);

    /** Returns the row's index. Each column is named at most once. */
    int addRow(double lower, double upper, int[] ofColumns, double[] coefficients);
}
