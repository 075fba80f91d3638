package io.tacit.api;

import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.problem;
import static io.tacit.api.Api.triangle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ImportOptionRoutesTest {
    private static final String UNITS = "Werk,Leistung,Kosten\nDam,5000,30\n";
    private static final String HOLE =
            "time,load\n2026-01-14T00:00Z,1\n2026-01-14T01:00Z,1\n2026-07-14T00:00Z,2\n2026-07-14T01:00Z,2\n";

    private static RequestSpecification mapped() {
        return files("units.csv", UNITS)
                .multiPart("column", "Leistung=max_kw")
                .multiPart("column", "Kosten=cost_per_mwh");
    }

    @Test
    void columnsAreMappedInAnUploadAndExplainedInItsCheck() {
        assertThat(problem(422, files("units.csv", UNITS).post("/grids/check"))).contains("Werk, Leistung, Kosten");

        JsonNode table = expect(200, mapped().post("/grids/check")).at("/tables/0");

        assertThat(table.get("kind").asText()).isEqualTo("generator table");
        assertThat(table.at("/columns/1"))
                .isEqualTo(
                        Api.parse(
                                "{\"heading\": \"Leistung\", \"name\": \"max_mw\", \"note\": \"divided by 1000\", \"examples\": [\"5000\"]}"));
        assertThat(expect(201, mapped().post("/grids")).at("/size/capacityMw").asDouble())
                .isEqualTo(5);
    }

    @Test
    void aPreviewShowsTheColumnsOfFilesThatAreRefused() {
        JsonNode preview = expect(200, files("units.csv", UNITS).post("/grids/preview"));

        assertThat(preview.get("contents").isNull()).isTrue();
        assertThat(preview.at("/diagnostics/0/severity").asText()).isEqualTo("error");
        assertThat(preview.at("/tables/0/columns").findValuesAsText("heading"))
                .containsExactly("Werk", "Leistung", "Kosten");
    }

    @Test
    void aHoleIsFlaggedOrSkipped() {
        String grid = triangle();
        assertThat(expect(200, files("day.csv", HOLE).post("/grids/" + grid + "/profiles/check"))
                        .at("/warnings/0")
                        .asText())
                .contains("day.csv:4", "--gaps");
        assertThat(problem(422, files("day.csv", HOLE).multiPart("gaps", "fill").post("/grids/" + grid + "/profiles")))
                .contains("skip or hold");

        JsonNode stored =
                expect(201, files("day.csv", HOLE).multiPart("gaps", "skip").post("/grids/" + grid + "/profiles"));

        assertThat(stored.toString()).contains("no row covers 2026-01-14T02:00:00Z to 2026-07-14T00:00:00Z");
    }
}
