package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.formats.GridJson;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Imported;
import io.tacit.formats.Importer;
import io.tacit.formats.Json;
import io.tacit.formats.RequestJson;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedFilesTest {
    @ParameterizedTest
    @MethodSource("io.tacit.release.Release#all")
    void itsJsonGridIsReadAndWrittenBackUnchanged(Release release) throws IOException {
        Imported read = Importer.readPaths(List.of(release.grid()), ImportOptions.DEFAULT);

        JsonNode written = Json.parse(GridJson.write(read.grid()));

        assertThat(JsonTrees.changes("grid", Json.parse(Files.readAllBytes(release.grid())), written))
                .isEmpty();
    }

    /** The OpenAPI document is made from the request's record, and cannot tell whether a field is still read. */
    @Test
    void everyFieldOfARequestIsStillRead() throws IOException {
        assertThat(CommandLineSurface.requests()).isNotEmpty();
        for (String name : CommandLineSurface.requests()) {
            JsonNode given = JsonTrees.JSON.readTree(Release.input(name));

            assertThat(JsonTrees.changes(name, given, RequestJson.write(RequestJson.read(given))))
                    .isEmpty();
        }
    }
}
