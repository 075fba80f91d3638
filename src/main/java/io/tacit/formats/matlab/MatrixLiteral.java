package io.tacit.formats.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins what stands between square brackets into a matrix, row by row. */
final class MatrixLiteral {
    private final ScriptLimits limits;
    private final DoubleStream.Builder cells = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private final List<Matrix> blocks = new ArrayList<>();
    private int rows;
    private int columns;
    private boolean logical = true;

    MatrixLiteral(ScriptLimits limits) {
        this.limits = limits;
    }

    void add(Matrix block) {
        if (block.size() > 0) {
            limits.spend(block.size());
            blocks.add(block);
            logical &= block.isLogical();
        }
    }

    void endRow(int line) {
        if (blocks.isEmpty()) {
            return;
        }
        int height = blocks.get(0).rows();
        int width = 0;
        for (Matrix block : blocks) {
            if (block.rows() != height) {
                throw new MatlabException(line, "the matrices side by side here differ in height");
            }
            width += block.columns();
        }
        if (rows > 0 && width != columns) {
            throw new MatlabException(line, "this row has " + width + " values, but the rows above it have " + columns);
        }
        for (int row = 0; row < height; row++) {
            append(row, line);
        }
        rows += height;
        columns = width;
        blocks.clear();
    }

    private void append(int row, int line) {
        int written = blocks.get(0).lineOf(row);
        lines.add(written > 0 ? written : line);
        for (Matrix block : blocks) {
            for (int column = 0; column < block.columns(); column++) {
                cells.add(block.at(row, column));
            }
        }
    }

    Matrix build() {
        return new Matrix(rows, columns, cells.build().toArray(), lines.build().toArray()).logical(logical && rows > 0);
    }
}
