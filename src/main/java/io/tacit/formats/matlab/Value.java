package io.tacit.formats.matlab;

import io.tacit.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a MATLAB variable holds. */
public sealed interface Value permits Matrix, Value.Text, Value.Cells, Value.Struct, Value.Unknown {
    record Text(String text) implements Value {}

    /** A cell array, row by row. */
    record Cells(List<List<Value>> rows) implements Value {}

    /** What code that could not be evaluated has left. Whatever needs it fails for the same reason, at the same line. */
    @Internal
    record Unknown(int line, String reason) implements Value {
        public MatlabException refusal() {
            return new MatlabException(line, reason);
        }
    }

    record Struct(Map<String, Value> fields) implements Value {
        static Struct empty() {
            return new Struct(new LinkedHashMap<>());
        }
    }
}
