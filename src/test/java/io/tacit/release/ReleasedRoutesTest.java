package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.tacit.api.Api;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ReleasedRoutesTest {
    @Test
    void everyRouteParameterAndFieldOfEachReleaseIsStillThere() throws IOException {
        OpenApiSurface present = new OpenApiSurface(
                Api.expect(200, RestAssured.given().accept("application/json").get("/q/openapi")));

        assertThat(Release.all()).isNotEmpty();
        for (Release release : Release.all()) {
            OpenApiSurface released = new OpenApiSurface(Api.parse(Files.readString(release.openApi())));

            assertThat(released.offered())
                    .contains(
                            "POST /api/v1/runs request application/json .reserves[].direction = down",
                            "GET /api/v1/runs/{}/intervals/{} 200 application/json .buses[].price: number");
            assertThat(present.breaksSince(released)).as("since %s", release).isEmpty();
        }
    }
}
