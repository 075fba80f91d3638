package io.tacit.formats;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.tacit.agents.Broadcasts;
import io.tacit.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The JSON of results, logs and carryovers, which is the same on the command line, over HTTP and in storage. */
public final class Json {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET, JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
            .build();

    static {
        configure(MAPPER);
    }

    private Json() {}

    /** Makes a mapper write instants in ISO 8601, enums as the contract spells them, and broadcasts in base 64. */
    public static void configure(ObjectMapper mapper) {
        mapper.registerModule(new JavaTimeModule())
                .registerModule(new SimpleModule("tacit")
                        .addSerializer(Broadcasts.class, new BroadcastsWriter())
                        .addDeserializer(Broadcasts.class, new BroadcastsReader()))
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
                .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING);
    }

    /** In UTF-8. */
    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** Writes piece by piece. Closing it leaves the stream open. */
    public static JsonGenerator writer(OutputStream out) throws IOException {
        return MAPPER.createGenerator(out);
    }

    /** Reads back what {@link #write} wrote. What people write goes through {@link #parse}. */
    public static <T> T read(byte[] json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** Throws {@link InputException} for anything but one JSON value, and for a key that an object holds twice. */
    public static JsonNode parse(byte[] json) {
        return parse(json, new Diagnostics().in(null));
    }

    static JsonNode parse(byte[] json, Place file) {
        try (JsonParser parser =
                MAPPER.createParser(Texts.decode(json, StandardCharsets.UTF_8).text())) {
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

    static InputException refusal(IOException malformed, Place file) {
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

    private static final class BroadcastsWriter extends JsonSerializer<Broadcasts> {
        @Override
        public void serialize(Broadcasts value, JsonGenerator out, SerializerProvider unused) throws IOException {
            out.writeBinary(value.toBytes());
        }
    }

    private static final class BroadcastsReader extends JsonDeserializer<Broadcasts> {
        @Override
        public Broadcasts deserialize(JsonParser in, DeserializationContext unused) throws IOException {
            return Broadcasts.fromBytes(in.getBinaryValue());
        }
    }
}
