package io.tacit.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.tacit.formats.Json;
import io.tacit.grid.Diagnostic;
import jakarta.inject.Singleton;
import java.io.IOException;

/** Makes responses spell times and enums as the command line does. */
@Singleton
class WireJson implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
        mapper.registerModule(new SimpleModule("tacit-api")
                .addSerializer(Diagnostic.Severity.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(Diagnostic.Severity severity, JsonGenerator out, SerializerProvider unused)
                            throws IOException {
                        out.writeString(Parameters.spelling(severity));
                    }
                }));
    }
}
