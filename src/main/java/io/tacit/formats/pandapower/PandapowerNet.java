package io.tacit.formats.pandapower;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.json.JsonSyntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A pandapower file as it is written: an object of tables, each a pandas frame whose JSON is held in a string. */
final class PandapowerNet {
    /** Python writes NaN and Infinity as they are, and a whole table is one string. */
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(ImportLimits.FILE_BYTES)
                    .build())
            .build());

    final Place place;
    private final JsonNode net;

    PandapowerNet(String json, Place place) {
        this.place = place;
        net = unwrapped(parse(json, place), place);
        if (!net.path("bus").isObject()) {
            throw place.fatal("this is no pandapower network, since it has no bus table");
        }
        if (net.has("sn_kva") || net.path("version").asText().matches("[01]\\..*")) {
            throw place.fatal(
                    "this network is from before pandapower 2, which changed its units and signs; load it in pandapower and save it again");
        }
    }

    private static JsonNode parse(String json, Place place) {
        try (JsonParser parser = MAPPER.createParser(json)) {
            JsonNode value = parser.readValueAsTree();
            if (value == null || parser.nextToken() != null) {
                throw place.fatal("this is not one JSON value");
            }
            return value;
        } catch (IOException malformed) {
            throw JsonSyntax.refusal(malformed, place);
        }
    }

    /** An object of Python's is written with its class, and its content either directly or in a string. */
    private static JsonNode unwrapped(JsonNode node, Place place) {
        JsonNode content = node.has("_object") ? node.get("_object") : node;
        return content.isTextual() ? parse(content.textValue(), place) : content;
    }

    String name() {
        return net.path("name").isTextual() ? Texts.clean(net.path("name").textValue()) : "";
    }

    /** Empty if the file has no such table. */
    List<FrameRow> rows(String table) {
        if (!net.hasNonNull(table)) {
            return List.of();
        }
        Place at = place.about(table);
        JsonNode frame = unwrapped(net.get(table), at);
        JsonNode columns = frame.path("columns");
        JsonNode index = frame.path("index");
        JsonNode data = frame.path("data");
        if (!columns.isArray() || !index.isArray() || !data.isArray() || index.size() != data.size()) {
            throw at.fatal("expected a table with columns, an index, and one row of data for each index");
        }
        if (data.size() > ImportLimits.ROWS || columns.size() > ImportLimits.COLUMNS) {
            throw at.fatal(
                    "a table may hold at most " + ImportLimits.ROWS + " rows and " + ImportLimits.COLUMNS + " columns");
        }
        Map<String, Integer> positions = new HashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            positions.put(columns.get(column).asText(), column);
        }
        List<FrameRow> rows = new ArrayList<>();
        for (int row = 0; row < data.size(); row++) {
            FrameRow element = new FrameRow(table, FrameRow.label(index.get(row)), positions, data.get(row), place);
            if (!data.get(row).isArray() || data.get(row).size() != columns.size()) {
                throw element.place().fatal("expected a row of " + columns.size() + " values");
            }
            rows.add(element);
        }
        return rows;
    }
}
