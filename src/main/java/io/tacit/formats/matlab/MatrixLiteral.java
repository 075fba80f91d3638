package io.tacit.formats.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins what stands between square brackets into a matrix, row by row. Rows of text make a column of cells. */
final class MatrixLiteral {
    private final ScriptLimits limits;
    private final DoubleStream.Builder cells = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private final List<Matrix> blocks = new ArrayList<>();
    private final List<List<Value>> textRows = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private int rows;
    private int columns;
    private boolean logical = true;

    MatrixLiteral(ScriptLimits limits) {
        this.limits = limits;
    }

    void add(Value value) {
        if (value instanceof Value.Text text) {
            limits.spend(text.text().length() + 1);
            texts.add(text.text());
            return;
        }
        Matrix block = Matrix.from(value);
        if (block.size() > 0) {
            limits.spend(block.size());
            blocks.add(block);
            logical &= block.isLogical();
        }
    }

    void endRow(int line) {
        if (!texts.isEmpty()) {
            textRows.add(List.of(new Value.Text(String.join("", texts))));
            texts.clear();
        }
        if (!textRows.isEmpty() && (rows > 0 || !blocks.isEmpty())) {
            throw new MatlabException(line, "a number is needed here, not text");
        }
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

    Value build() {
        if (!textRows.isEmpty()) {
            return textRows.size() == 1 ? textRows.get(0).get(0) : new Value.Cells(textRows);
        }
        return new Matrix(rows, columns, cells.build().toArray(), lines.build().toArray()).logical(logical && rows > 0);
    }
}
