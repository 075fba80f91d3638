package io.tacit.formats.matlab;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The one or two indexes in {@code m(k)} or {@code m(rows, columns)}, with which a matrix is read or changed. */
final class Subscripts {
    private final List<Matrix> indexes;
    private final ScriptLimits limits;

    Subscripts(List<Matrix> indexes, ScriptLimits limits) {
        if (indexes.isEmpty() || indexes.size() > 2) {
            throw new MatlabException("a matrix takes one or two indexes, not " + indexes.size());
        }
        this.indexes = indexes;
        this.limits = limits;
    }

    Matrix read(Matrix from) {
        if (indexes.size() == 1) {
            return readAlong(from);
        }
        int[] rows = positions(0, from.rows());
        int[] columns = positions(1, from.columns());
        return pick(from, rows, columns);
    }

    private Matrix readAlong(Matrix from) {
        int[] picked = positions(0, from.size());
        boolean vector = from.size() > 1 && (from.rows() == 1 || from.columns() == 1);
        boolean asRow = vector ? from.rows() == 1 : indexes.get(0).rows() == 1;
        Matrix result = asRow ? limits.matrix(1, picked.length) : limits.matrix(picked.length, 1);
        for (int k = 0; k < picked.length; k++) {
            result.set(asRow ? 0 : k, asRow ? k : 0, from.at(picked[k]));
        }
        return result.logical(from.isLogical());
    }

    private Matrix pick(Matrix from, int[] rows, int[] columns) {
        Matrix result = limits.matrix(rows.length, columns.length).logical(from.isLogical());
        for (int row = 0; row < rows.length; row++) {
            result.setLine(row, from.lineOf(rows[row]));
            for (int column = 0; column < columns.length; column++) {
                result.set(row, column, from.at(rows[row], columns[column]));
            }
        }
        return result;
    }

    /** Changes the target in place where its size allows; assigning {@code []} deletes rows or columns. */
    Matrix write(Matrix target, Matrix value) {
        target.logical(target.isLogical() && value.isLogical());
        if (indexes.size() == 1) {
            return writeAlong(target, value);
        }
        if (value.rows() == 0 && value.columns() == 0) {
            return delete(target);
        }
        int[] rows = positions(0, Integer.MAX_VALUE);
        int[] columns = positions(1, Integer.MAX_VALUE);
        limits.spend((double) rows.length * columns.length);
        boolean vectors = (rows.length == 1 || columns.length == 1) && (value.rows() == 1 || value.columns() == 1);
        requireFit(value, rows.length * columns.length, vectors || value.rows() == rows.length);
        Matrix result = grown(target, extent(rows), extent(columns));
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                result.set(rows[row], columns[column], value.at((column * rows.length + row) % value.size()));
            }
        }
        return result;
    }

    private Matrix writeAlong(Matrix target, Matrix value) {
        boolean row = target.rows() <= 1;
        boolean vector = row || target.columns() == 1;
        int[] picked = positions(0, vector ? Integer.MAX_VALUE : target.size());
        requireFit(value, picked.length, true);
        Matrix result = !vector ? target : row ? grown(target, 1, extent(picked)) : grown(target, extent(picked), 1);
        for (int k = 0; k < picked.length; k++) {
            result.set(picked[k] % result.rows(), picked[k] / result.rows(), value.at(k % value.size()));
        }
        return result;
    }

    private Matrix delete(Matrix target) {
        int[] otherRows = allBut(positions(0, target.rows()), target.rows());
        int[] otherColumns = allBut(positions(1, target.columns()), target.columns());
        if (otherRows.length > 0 && otherColumns.length > 0) {
            throw new MatlabException("only whole rows or whole columns can be deleted");
        }
        return otherColumns.length == 0
                ? pick(target, otherRows, IntStream.range(0, target.columns()).toArray())
                : pick(target, IntStream.range(0, target.rows()).toArray(), otherColumns);
    }

    private static int[] allBut(int[] excluded, int count) {
        BitSet kept = new BitSet();
        kept.set(0, count);
        Arrays.stream(excluded).forEach(kept::clear);
        return kept.stream().toArray();
    }

    private Matrix grown(Matrix target, int rows, int columns) {
        return rows <= target.rows() && columns <= target.columns()
                ? target
                : limits.resized(target, Math.max(rows, target.rows()), Math.max(columns, target.columns()));
    }

    private static int extent(int[] positions) {
        return Arrays.stream(positions).max().orElse(-1) + 1;
    }

    private static void requireFit(Matrix value, int places, boolean shapeAgrees) {
        if (value.size() != 1 && (value.size() != places || !shapeAgrees)) {
            throw new MatlabException("a " + value.shape() + " matrix does not fit the " + places + " places assigned");
        }
    }

    /** The places, counted from 0, that one of the indexes selects. */
    int[] positions(int dimension, int extent) {
        Matrix index = indexes.get(dimension);
        limits.spend(index.size());
        return IntStream.range(0, index.size())
                .filter(k -> !index.isLogical() || index.at(k) != 0)
                .map(k -> position(index.isLogical() ? k + 1 : index.at(k), extent))
                .toArray();
    }

    private static int position(double index, int extent) {
        if (!(index >= 1) || index != Math.rint(index)) {
            throw new MatlabException("an index must be a whole number from 1, not " + index);
        }
        if (index > extent) {
            throw new MatlabException("index " + (long) index + " is beyond the last, which is " + extent);
        }
        return (int) index - 1;
    }
}
