package io.tacit.formats.heading;

import io.tacit.formats.sheet.Conversion;

/**
 * What a heading stands for.
 *
 * @param rank of two headings that give the same column, the lower is read
 * @param assumed whether the heading leaves room for doubt, so that the user is told how it was read
 */
public record Meaning(String name, Conversion conversion, int rank, boolean assumed) {
    static final int MAPPED = 0;

    /** A column's own name, and spellings that mean nothing else. */
    static final int EXACT = 10;

    /** Other words for it count up from here, the likeliest first. */
    static final int SYNONYM = 20;
}
