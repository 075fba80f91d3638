package io.tacit.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Spelling;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Reads one JSON object strictly. A field of the wrong type, a missing one and one that nobody asked for are each
 * reported by their path, and reading goes on with a stand-in. A null counts as absent.
 */
public final class JsonFields {
    private final JsonNode object;
    private final String path;
    private final Place file;
    private final Set<String> asked = new LinkedHashSet<>();

    private JsonFields(JsonNode object, String path, Place file) {
        this.object = object;
        this.path = path;
        this.file = file;
    }

    public static <T> T read(JsonNode node, String path, Place file, Function<JsonFields, T> reader) {
        if (!node.isObject()) {
            (path.isEmpty() ? file : file.about(path)).error("expected an object, but found " + describe(node));
        }
        JsonFields fields = new JsonFields(node, path, file);
        T value = reader.apply(fields);
        node.fieldNames().forEachRemaining(fields::refuseIfUnknown);
        return value;
    }

    private void refuseIfUnknown(String name) {
        if (!asked.contains(name)) {
            String hint = Spelling.nearest(name, asked)
                    .map(near -> "did you mean " + near + "?")
                    .orElse("the fields are " + String.join(", ", asked));
            error(name, "unknown field; " + hint);
        }
    }

    /** Fields that another reader has taken, so that a misspelling of one of them is recognised. */
    public JsonFields besides(Collection<String> taken) {
        asked.addAll(taken);
        return this;
    }

    public void error(String name, String message) {
        file.about(pathTo(name)).error(message);
    }

    private String pathTo(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    /** Whether the field is written out as null, for the few where that differs from leaving it out. */
    public boolean isNull(String name) {
        return object.path(name).isNull();
    }

    public List<String> names() {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }

    /** For a value that has to be there: {@code required("mw", fields::number, 0.0)}. */
    public <T> T required(String name, Function<String, Optional<T>> reader, T standIn) {
        if (object.isObject() && !object.hasNonNull(name)) {
            error(name, "this field is required");
        }
        return reader.apply(name).orElse(standIn);
    }

    public double requiredNumber(String name) {
        return required(name, this::number, 0.0);
    }

    public String requiredText(String name) {
        return required(name, this::text, "");
    }

    public Optional<Double> number(String name) {
        return field(name, node -> node.isNumber() && Double.isFinite(node.doubleValue()), "a number")
                .map(JsonNode::doubleValue);
    }

    public Optional<Integer> integer(String name) {
        return field(name, node -> node.canConvertToExactIntegral() && node.canConvertToInt(), "a whole number")
                .map(JsonNode::intValue);
    }

    public Optional<Boolean> flag(String name) {
        return field(name, JsonNode::isBoolean, "true or false").map(JsonNode::booleanValue);
    }

    /** For formats that write a flag as 1 or 0. */
    public Optional<Boolean> flagOrBit(String name) {
        return field(
                        name,
                        node -> node.isBoolean()
                                || (node.isNumber() && (node.doubleValue() == 0 || node.doubleValue() == 1)),
                        "1 or 0")
                .map(node -> node.booleanValue() || node.doubleValue() == 1);
    }

    public Optional<String> text(String name) {
        return field(name, JsonNode::isTextual, "a string").map(JsonNode::textValue);
    }

    public Optional<Instant> instant(String name) {
        return field(name, node -> instantOf(node).isPresent(), "an instant such as \"2026-07-14T00:00:00Z\"")
                .flatMap(JsonFields::instantOf);
    }

    private static Optional<Instant> instantOf(JsonNode node) {
        try {
            return Optional.of(OffsetDateTime.parse(node.asText()))
                    .filter(time -> time.getYear() >= 1 && time.getYear() <= 9999)
                    .map(OffsetDateTime::toInstant);
        } catch (DateTimeParseException malformed) {
            return Optional.empty();
        }
    }

    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        Arrays.stream(type.getEnumConstants()).forEach(constant -> choices.put(constant.toString(), constant));
        return field(
                        name,
                        node -> choices.containsKey(node.textValue()),
                        "one of " + String.join(", ", choices.keySet()))
                .map(node -> choices.get(node.textValue()));
    }

    public <T> Optional<T> object(String name, Function<JsonFields, T> reader) {
        return field(name, JsonNode::isObject, "an object").map(node -> read(node, pathTo(name), file, reader));
    }

    public <T> List<T> objects(String name, Function<JsonFields, T> reader) {
        return list(name, (node, itemPath) -> read(node, itemPath, file, reader));
    }

    public List<String> texts(String name) {
        return list(name, (node, itemPath) -> {
            if (!node.isTextual()) {
                file.about(itemPath).error("expected a string, but found " + describe(node));
            }
            return node.asText();
        });
    }

    public List<Double> numbers(String name) {
        return list(name, this::numberAt);
    }

    public List<List<Double>> matrix(String name) {
        return list(name, (node, rowPath) -> {
            if (!node.isArray()) {
                file.about(rowPath).error("expected a list, but found " + describe(node));
            }
            List<Double> row = new ArrayList<>();
            node.forEach(cell -> row.add(numberAt(cell, rowPath + "[" + row.size() + "]")));
            return row;
        });
    }

    private double numberAt(JsonNode node, String itemPath) {
        if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
            file.about(itemPath).error("expected a number, but found " + describe(node));
            return 0;
        }
        return node.doubleValue();
    }

    private <T> List<T> list(String name, BiFunction<JsonNode, String, T> reader) {
        List<T> items = new ArrayList<>();
        field(name, JsonNode::isArray, "a list")
                .ifPresent(array ->
                        array.forEach(node -> items.add(reader.apply(node, pathTo(name) + "[" + items.size() + "]"))));
        return items;
    }

    private Optional<JsonNode> field(String name, Predicate<JsonNode> fits, String wanted) {
        asked.add(name);
        if (!object.hasNonNull(name)) {
            return Optional.empty();
        }
        JsonNode node = object.get(name);
        if (!fits.test(node)) {
            error(name, "expected " + wanted + ", but found " + describe(node));
            return Optional.empty();
        }
        return Optional.of(node);
    }

    private static String describe(JsonNode node) {
        return node.isArray()
                ? "a list"
                : node.isObject() ? "an object" : node.isMissingNode() ? "nothing" : node.toString();
    }
}
