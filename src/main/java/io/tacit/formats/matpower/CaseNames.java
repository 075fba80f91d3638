package io.tacit.formats.matpower;

import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.matlab.Matrix;
import io.tacit.formats.matlab.Value;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The cell arrays of a case that name the rows of its tables. */
final class CaseNames {
    private final Map<String, Value> fields;
    private final Place file;

    CaseNames(Map<String, Value> fields, Place file) {
        this.fields = fields;
        this.file = file;
    }

    /** One column of a cell array of names, by row; a list that does not match its table is ignored. */
    IntFunction<@Nullable String> labels(String field, int column, int count) {
        Value value = fields.get(field);
        List<List<Value>> written = value instanceof Value.Cells cells ? cells.rows() : List.of();
        List<List<Value>> rows = written.size() == 1 && count > 1
                ? written.get(0).stream().map(List::of).toList()
                : written;
        if (rows.size() != count) {
            if (value != null && column == 0) {
                file.warn("mpc." + field + " is ignored, because it is not a list of " + count + " names");
            }
            return row -> null;
        }
        return row -> {
            String label = column < rows.get(row).size() ? text(rows.get(row).get(column)) : "";
            return label.isEmpty() ? null : label;
        };
    }

    static String text(Value value) {
        if (value instanceof Matrix matrix && matrix.size() == 1) {
            return Texts.number(matrix.at(0, 0));
        }
        return value instanceof Value.Text text ? Texts.clean(text.text()) : "";
    }
}
