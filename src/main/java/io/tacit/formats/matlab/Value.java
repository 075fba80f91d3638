package io.tacit.formats.matlab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a MATLAB variable holds. */
public sealed interface Value permits Matrix, Value.Text, Value.Cells, Value.Struct {
    record Text(String text) implements Value {}

    /** A cell array, row by row. */
    record Cells(List<List<Value>> rows) implements Value {}

    record Struct(Map<String, Value> fields) implements Value {
        static Struct empty() {
            return new Struct(new LinkedHashMap<>());
        }
    }
}
