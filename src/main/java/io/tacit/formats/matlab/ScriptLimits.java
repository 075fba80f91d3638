package io.tacit.formats.matlab;

import java.util.ArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Keeps the time and memory that a file can ask for in proportion to its length. */
final class ScriptLimits {
    static final int MOST_NESTING = 64;
    static final int MOST_CELLS = 50_000_000;

    private static final long FREE_CELLS = 4_000_000;
    private static final int CELLS_PER_CHARACTER = 4;

    /** What a text, a field or a member of a cell array weighs, in numbers. */
    private static final int OBJECT_CELLS = 8;

    private final long total;
    private long spent;
    private int depth;

    ScriptLimits(int sourceLength) {
        total = Math.min(MOST_CELLS, FREE_CELLS + (long) CELLS_PER_CHARACTER * sourceLength);
    }

    void spend(double cells) {
        if (!(cells <= (double) (total - spent))) {
            throw new MatlabException("the file holds or computes more than its limit of " + total + " numbers");
        }
        spent += (long) cells;
    }

    Matrix matrix(double rows, double columns) {
        spend(Math.max(1, rows) * Math.max(1, columns));
        return new Matrix((int) rows, (int) columns);
    }

    /** Runs one level deeper in brackets, blocks or structs. */
    <T> T nested(Supplier<T> work) {
        if (depth >= MOST_NESTING) {
            throw new MatlabException("the nesting is deeper than the limit of " + MOST_NESTING);
        }
        depth++;
        try {
            return work.get();
        } finally {
            depth--;
        }
    }

    /** Assignments change matrices in place, so no two variables may share one. */
    Value copy(Value value) {
        spend(OBJECT_CELLS);
        if (value instanceof Matrix matrix) {
            return resized(matrix, matrix.rows(), matrix.columns());
        }
        if (value instanceof Value.Struct struct) {
            Value.Struct copy = Value.Struct.empty();
            struct.fields().forEach((name, field) -> copy.fields().put(name, nested(() -> copy(field))));
            return copy;
        }
        if (value instanceof Value.Cells cells) {
            return nested(() -> new Value.Cells(cells.rows().stream()
                    .map(row -> row.stream().map(this::copy).toList())
                    .collect(Collectors.toCollection(ArrayList::new))));
        }
        return value;
    }

    /** A copy, padded with zeros. */
    Matrix resized(Matrix matrix, int rows, int columns) {
        Matrix copy = matrix(rows, columns).logical(matrix.isLogical());
        for (int row = 0; row < matrix.rows(); row++) {
            copy.setLine(row, matrix.lineOf(row));
            matrix.copyRow(row, copy);
        }
        return copy;
    }
}
