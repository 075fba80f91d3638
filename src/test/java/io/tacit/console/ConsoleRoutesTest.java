package io.tacit.console;

import static io.restassured.RestAssured.given;
import static io.tacit.api.Api.body;
import static io.tacit.api.Api.column;
import static io.tacit.api.Api.completed;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.problem;
import static io.tacit.api.Api.profile;
import static io.tacit.api.Api.request;
import static io.tacit.api.Api.solve;
import static io.tacit.api.Api.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import io.tacit.access.Keys;
import io.tacit.access.Role;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures are those of {@link io.tacit.api.Api#TRIANGLE}. */
@QuarkusTest
class ConsoleRoutesTest {
    @Inject
    Keys keys;

    /** These routes are not in OpenAPI, so the test that walks that document does not see them. */
    @ParameterizedTest
    @ValueSource(classes = {GridViews.class, RunViews.class, CommunicationViews.class})
    void everyRouteNeedsAKeyAndAViewerMayOnlyRead(Class<?> views) {
        String viewer = "Bearer "
                + keys.issue("viewer of " + views.getSimpleName(), Role.VIEWER).secret();
        List<Method> routes = Stream.of(views.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(GET.class) || method.isAnnotationPresent(POST.class))
                .toList();
        assertThat(routes).isNotEmpty();
        for (Method route : routes) {
            String verb = route.isAnnotationPresent(GET.class) ? "GET" : "POST";
            String path = (pathOf(views) + "/" + pathOf(route))
                    .replace("{id}", new UUID(0, 0).toString())
                    .replace("{other}", new UUID(0, 0).toString())
                    .replace("{index}", "0")
                    .replace("{table}", "buses")
                    .replace("{solver}", "central");
            problem(401, given().request(verb, path));
            String detail = problem(
                    verb.equals("GET") ? 404 : 403,
                    given().header("Authorization", viewer).request(verb, path));
            assertThat(detail).containsAnyOf(new UUID(0, 0).toString(), "Your role");
        }
        assertThat(given().get("/q/openapi").asString()).doesNotContain("/api/console");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/index.html", "/console/main.js"})
    void theFilesComeWithAStrictPolicyAndAreNeverStale(String path) {
        Response file = given().get(path);
        assertThat(file.statusCode()).isEqualTo(200);
        assertThat(file.header("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(file.header("Cache-Control")).isEqualTo("no-cache");
    }

    @Test
    void aTableIsSearchedSortedAndPaged() {
        String units = IntStream.rangeClosed(1, 40)
                .mapToObj(unit -> "U%d,%d,20\n".formatted(unit, 100 - unit))
                .collect(Collectors.joining());
        String table = "/grids/"
                + id(expect(
                        201,
                        files("units.csv", "generator,max_mw,cost_per_mwh\n" + units)
                                .post("/grids"))) + "/tables/generators";

        assertThat(column(view(table + "?sort=-id"), "id")).hasSize(15).startsWith("U40", "U39");
        assertThat(column(view(table + "?search=u1&sort=maxMw"), "id"))
                .hasSize(11)
                .startsWith("U19")
                .endsWith("U10", "U1");
        assertThat(column(view(table + "?page=99"), "id")).hasSize(10).endsWith("U40");
        assertThat(problem(422, console().get(table + "?sort=class"))).contains("no column 'class'");
    }

    @Test
    void aLongRunIsAveragedButKeepsItsSpikeAndItsGap() {
        double[] loadsMw = new double[RunTimeline.MOST_POINTS + 2];
        Arrays.fill(loadsMw, 60);
        loadsMw[101] = 150;
        loadsMw[200] = 1000;
        String grid = triangle();
        String run = "/runs/" + solve(grid, "'solver': 'central', 'profileId': '" + profile(grid, loadsMw) + "'");

        JsonNode timeline = view(run + "/timeline?bus=3");

        assertThat(timeline.get("points")).hasSize(loadsMw.length / 2);
        JsonNode spike = timeline.at("/points/50");
        assertThat(spike.get("demandMw").asDouble()).isCloseTo(105, within(1e-6));
        assertThat(spike.at("/outputsMw/1").asDouble()).isCloseTo(30, within(0.01));
        assertThat(spike.at("/prices/max").asDouble()).isCloseTo(50, within(0.01));
        assertThat(spike.at("/busPrices/0").asDouble()).isCloseTo(30, within(0.01));
        assertThat(timeline.at("/points/100/unscheduled").asInt()).isEqualTo(1);
        assertThat(timeline.at("/points/100/demandMw").asDouble()).isCloseTo(60, within(1e-6));
        assertThat(timeline.get("notable").asInt()).isEqualTo(200);
        assertThat(timeline.at("/limits/0/index").asInt()).isEqualTo(101);
        assertThat(view(run + "/timeline?from=100&until=103").get("points")).hasSize(3);
        assertThat(view(run + "/timeline?from=9999").get("points")).isEmpty();
    }

    @Test
    void theRasterHoldsEveryBroadcast() {
        String units = IntStream.rangeClosed(1, 30)
                .mapToObj(unit -> "U%d,100,%d,0.2\n".formatted(unit, unit))
                .collect(Collectors.joining("", "generator,max_mw,cost_per_mwh,cost_per_mw2h\n", ""));
        String run = solve(
                id(expect(201, files("units.csv", units).post("/grids"))),
                "'demandMw': 1500, 'graph': 'ring', 'closingSteps': false");
        JsonNode raster = view("/conversations/" + run + "/0/raster");

        assertThat(raster.get("roundsPerColumn").asInt()).isGreaterThan(1);
        assertThat(raster.get("broadcasts")
                        .valueStream()
                        .flatMap(JsonNode::valueStream)
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(get("/runs/" + run).at("/totals/broadcasts").asLong());
    }

    /** G1 climbs from 10 MW by 15 MW an interval, so it gives 55 MW in the third only if a solve starts from the second. */
    @Test
    void theOtherSolversStartFromWhereTheIntervalStarted() {
        String grid = triangle();
        expect(
                200,
                body("{'generators': [{'id': 'G1', 'rampMwPerMin': 1, 'initialMw': 10}]}")
                        .patch("/grids/" + grid));
        String path = "/conversations/" + solve(grid, "'profileId': '" + profile(grid, 100, 110, 120) + "'")
                + "/2/side-by-side";

        completed(id(expect(200, console().post(path + "/central"))));
        assertThat(view(path).get("saving").isNull()).isTrue();
        String periodic = id(completed(id(expect(200, console().post(path + "/periodic")))));

        completed(id(expect(200, console().post(path + "/coordinated"))));
        JsonNode sideBySide = view(path);
        assertThat(sideBySide.get("solves")).hasSize(4).allSatisfy(solve -> {
            assertThat(solve.at("/summary/solvedBy")).isEqualTo(solve.get("solver"));
            assertThat(solve.at("/summary/costPerHour").asDouble()).isCloseTo(55 * 10 + 65 * 30, within(0.01));
        });
        JsonNode everyRound = sideBySide.at("/solves/1/summary/communication");
        double possible =
                everyRound.get("agents").asDouble() * everyRound.get("rounds").asDouble();
        assertThat(sideBySide.at("/saving/broadcasts").asDouble())
                .isCloseTo(
                        1
                                - sideBySide
                                                .at("/solves/0/summary/communication/broadcasts")
                                                .asDouble()
                                        / possible,
                        within(1e-12));
        assertThat(id(expect(200, console().post(path + "/periodic")))).isEqualTo(periodic);
    }

    private static RequestSpecification console() {
        return request().basePath("/api/console");
    }

    private static JsonNode view(String path) {
        return expect(200, console().get(path));
    }

    private static String pathOf(AnnotatedElement element) {
        Path path = element.getAnnotation(Path.class);
        return path == null ? "" : path.value();
    }
}
