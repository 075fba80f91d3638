package io.tacit.runs.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tacit.formats.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Values as the database holds them: small ones as JSON text, large ones as a version byte and deflated bytes. */
public final class Stored {
    /** Version 2 adds fields for windows, storage, DC lines, losses, commitment and sleep. Records fill them in for version 1. */
    private static final int FORMAT_VERSION = 2;

    private static final int LONGEST_NAME = 200;
    private static final ObjectMapper MAPPER = mapper();

    private Stored() {}

    private static ObjectMapper mapper() {
        ObjectMapper mapper = new ObjectMapper();
        Json.configure(mapper);
        // During an upgrade, an older instance reads what a newer one wrote.
        return mapper.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    /** The present, to the precision that PostgreSQL keeps. */
    static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }

    /** A name from a file, fit for a text column and a list. */
    static String name(String raw) {
        String printable = raw.replaceAll("\\p{Cntrl}", " ").strip();
        return printable.codePointCount(0, printable.length()) <= LONGEST_NAME
                ? printable
                : printable.substring(0, printable.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
    }

    static String text(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    public static <T> T read(String text, Class<T> type) {
        return read(text.getBytes(StandardCharsets.UTF_8), type);
    }

    static <T> List<T> readList(String text, Class<T[]> type) {
        return List.of(read(text, type));
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    static byte[] pack(Object value) {
        return compress(text(value).getBytes(StandardCharsets.UTF_8));
    }

    public static <T> T unpack(byte[] blob, Class<T> type) {
        return read(expand(blob), type);
    }

    /** The JSON of a packed value, with the fields that its type has gained since it was stored. */
    public static byte[] json(byte[] blob, Class<?> type) {
        byte[] stored = expand(blob);
        return blob[0] == FORMAT_VERSION ? stored : text(read(stored, type)).getBytes(StandardCharsets.UTF_8);
    }

    static byte[] compress(byte[] content) {
        ByteArrayOutputStream blob = new ByteArrayOutputStream();
        blob.write(FORMAT_VERSION);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(blob, deflater, 8192)) {
            out.write(content);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } finally {
            deflater.end();
        }
        return blob.toByteArray();
    }

    public static byte[] expand(byte[] blob) {
        if (blob.length == 0 || blob[0] < 1 || blob[0] > FORMAT_VERSION) {
            throw new IllegalStateException("a stored value has an unknown format version");
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(blob, 1, blob.length - 1))) {
            return in.readAllBytes();
        } catch (IOException damaged) {
            throw new IllegalStateException("a stored value is damaged", damaged);
        }
    }

    private static <T> T read(byte[] json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException damaged) {
            throw new IllegalStateException("a stored " + type.getSimpleName() + " is damaged", damaged);
        }
    }
}
