package io.tacit.formats;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.tacit.agents.Broadcasts;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.json.JsonSyntax;
import io.tacit.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** The JSON of results, logs and carryovers, which is the same on the command line, over HTTP and in storage. */
public final class Json {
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
            return JsonSyntax.MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** Writes piece by piece. Closing it leaves the stream open. */
    public static JsonGenerator writer(OutputStream out) throws IOException {
        return JsonSyntax.MAPPER.createGenerator(out);
    }

    /** Reads back what {@link #write} wrote. What people write goes through {@link #parse}. */
    public static <T> T read(byte[] json, Class<T> type) {
        try {
            return JsonSyntax.MAPPER.readValue(json, type);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** Throws {@link InputException} for anything but one JSON value, and for a key that an object holds twice. */
    public static JsonNode parse(byte[] json) {
        return JsonSyntax.parse(json, new Diagnostics().in(null));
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
