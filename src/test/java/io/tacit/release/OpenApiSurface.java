package io.tacit.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** An OpenAPI document as one line for each thing that a client may rely on. The names of schemas play no part. */
final class OpenApiSurface {
    private final JsonNode document;
    private final Set<String> offered = new TreeSet<>();

    /** What a client must send, each with the route or the object that it belongs to. */
    private final Map<String, String> required = new TreeMap<>();

    OpenApiSurface(JsonNode document) {
        this.document = document;
        document.path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> addRoute(
                        method.toUpperCase(Locale.ROOT) + " " + path.replaceAll("\\{\\w+}", "{}"), operation)));
    }

    Set<String> offered() {
        return offered;
    }

    /** What a client of the earlier document would miss, or be refused for not sending. */
    List<String> breaksSince(OpenApiSurface earlier) {
        return Stream.concat(
                        earlier.offered.stream()
                                .filter(line -> !offered.contains(line))
                                .map(line -> "gone: " + line),
                        required.keySet().stream()
                                .filter(line -> !earlier.required.containsKey(line)
                                        && earlier.offered.contains(required.get(line)))
                                .map(line -> "newly required: " + line))
                .toList();
    }

    private void addRoute(String route, JsonNode operation) {
        offered.add(route);
        for (JsonNode parameter : operation.path("parameters")) {
            String place = parameter.path("in").asText();
            // A path's parameters are known by their position, so their names may change.
            String name = route + " " + place
                    + (place.equals("path") ? "" : " " + parameter.path("name").asText());
            addSchema(name, parameter.path("schema"), true, Set.of());
            if (parameter.path("required").asBoolean()) {
                required.put(name, route);
            }
        }
        addContent(route + " request", operation.path("requestBody"), true);
        operation.path("responses").forEachEntry((status, answer) -> addContent(route + " " + status, answer, false));
    }

    private void addContent(String name, JsonNode body, boolean sent) {
        if (!body.isMissingNode()) {
            offered.add(name);
        }
        body.path("content")
                .forEachEntry(
                        (type, content) -> addSchema(name + " " + type + " ", content.path("schema"), sent, Set.of()));
    }

    private void addSchema(String name, JsonNode schema, boolean sent, Set<String> enclosing) {
        offered.add(name);
        String reference = schema.path("$ref").asText();
        if (!reference.isEmpty() && !enclosing.contains(reference)) {
            Set<String> deeper = new HashSet<>(enclosing);
            deeper.add(reference);
            addSchema(name, document.at(reference.substring(1)), sent, deeper);
        }
        JsonNode types = schema.path("type");
        (types.isTextual() ? Stream.of(types) : types.valueStream())
                .map(JsonNode::asText)
                .filter(type -> sent || !type.equals("null"))
                .forEach(type -> offered.add(name + ": " + type));
        schema.path("enum").forEach(constant -> offered.add(name + " = " + constant.asText()));
        Stream.of("allOf", "anyOf", "oneOf")
                .flatMap(keyword -> schema.path(keyword).valueStream())
                .forEach(part -> addSchema(name, part, sent, enclosing));
        schema.path("properties").forEachEntry((field, inner) -> addSchema(name + "." + field, inner, sent, enclosing));
        if (schema.has("items")) {
            addSchema(name + "[]", schema.get("items"), sent, enclosing);
        }
        if (schema.path("additionalProperties").isObject()) {
            addSchema(name + ".*", schema.get("additionalProperties"), sent, enclosing);
        }
        if (sent) {
            schema.path("required").forEach(field -> required.put(name + "." + field.asText(), name));
        }
    }
}
