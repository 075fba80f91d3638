package io.tacit.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares JSON under the rule that a later version may add fields, and change nothing. */
final class JsonTrees {
    static final ObjectMapper JSON = new ObjectMapper();

    private JsonTrees() {}

    static Stream<String> changes(String path, JsonNode was, JsonNode now) {
        if (was.isObject() && now.isObject()) {
            return was.propertyStream()
                    .flatMap(field -> changes(path + "." + field.getKey(), field.getValue(), now.path(field.getKey())));
        }
        if (was.isArray() && now.isArray() && was.size() == now.size()) {
            return IntStream.range(0, was.size())
                    .boxed()
                    .flatMap(at -> changes(path + "[" + at + "]", was.get(at), now.get(at)));
        }
        boolean same = (was.isNumber() && now.isNumber()) ? was.doubleValue() == now.doubleValue() : was.equals(now);
        return same
                ? Stream.empty()
                : Stream.of(path + " was " + was + ", and is " + (now.isMissingNode() ? "gone" : now));
    }

    /** The path of every field, with its type unless it is null. */
    static Stream<String> fields(String path, JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream().flatMap(field -> fields(path + "." + field.getKey(), field.getValue()));
        }
        if (value.isArray()) {
            return Stream.concat(
                    Stream.of(path + "[]"), value.valueStream().flatMap(item -> fields(path + "[]", item)));
        }
        return value.isNull()
                ? Stream.of(path)
                : Stream.of(path + ": " + value.getNodeType().name().toLowerCase(Locale.ROOT));
    }

    /** Whether a field of {@link #fields} is still there. One that was null may have gained a value of any type. */
    static boolean isAmong(String field, Set<String> present) {
        return present.contains(field)
                || present.stream()
                        .anyMatch(other -> Stream.of(": ", ".", "[]").anyMatch(next -> other.startsWith(field + next)));
    }
}
