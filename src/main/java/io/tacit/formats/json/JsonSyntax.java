package io.tacit.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tacit.formats.Json;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The one mapper, and refusals of malformed JSON by line and path. */
public final class JsonSyntax {
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET, JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
            .build();

    static {
        Json.configure(MAPPER);
    }

    private JsonSyntax() {}

    public static JsonNode parse(byte[] json, Place file) {
        return parse(Texts.decode(json, StandardCharsets.UTF_8).text(), file);
    }

    public static JsonNode parse(String json, Place file) {
        try (JsonParser parser = MAPPER.createParser(json)) {
            if (parser.nextToken() == null) {
                throw file.fatal("the JSON is empty; write {} for the defaults");
            }
            JsonNode value = parser.readValueAsTree();
            requireEnd(parser, file);
            return value;
        } catch (IOException malformed) {
            throw refusal(malformed, file);
        }
    }

    static void requireEnd(JsonParser parser, Place file) throws IOException {
        if (parser.nextToken() != null) {
            throw file.line(parser.currentTokenLocation().getLineNr())
                    .fatal("more text follows the end of the JSON value");
        }
    }

    public static InputException refusal(IOException malformed, Place file) {
        if (!(malformed instanceof JsonProcessingException problem)) {
            return file.fatal("this is not valid JSON");
        }
        JsonLocation location = problem.getLocation();
        // Jackson's advice on its own settings is of no use to an operator.
        String reason = String.valueOf(problem.getOriginalMessage())
                .replaceFirst("(?s)(: enable `| \\(start marker| \\(for \\w+ starting|, from `).*", "");
        String path = problem.getProcessor() instanceof JsonParser parser ? pathOf(parser) : "";
        Place place = file.line(location == null ? 0 : location.getLineNr());
        return (path.isEmpty() ? place : place.about(path)).fatal("this is not valid JSON: " + reason);
    }

    /** As {@code reserves[0].mw}. */
    private static String pathOf(JsonParser parser) {
        String pointer = parser.getParsingContext().pathAsPointer().toString();
        return pointer.replaceAll("/(\\d+)(?=/|$)", "[$1]").replace('/', '.').replaceFirst("^\\.", "");
    }
}
