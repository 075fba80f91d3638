package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    static final String REQUEST = """
            {"from": "2026-07-14T02:00:00+02:00", "intervals": 24, "solver": "periodic", "fallback": false,
             "timeLimitSeconds": 5, "demandMw": 400, "loadScale": null, "lostLoadPrice": 3000,
             "emissionCaps": [{"pollutant": "co2", "tonnesPerHour": 285, "area": "1"}],
             "emissionPrices": [{"pollutant": "nox", "pricePerTonne": 90}],
             "outages": [{"branch": "L1", "until": "2026-07-14T06:00:00Z"}],
             "branchGroups": [{"id": "west", "branches": ["L1"], "reversedBranches": ["L2"], "maxMw": 90}],
             "reserves": [{"mw": 650, "minutes": 10}], "security": "n-1", "contingencies": ["L3"],
             "insecurityPrice": 500, "graph": "ring", "links": [{"from": "G1", "to": "G2"}], "closingSteps": false}
            """;

    private static DispatchRequest request(String json) {
        return RequestJson.read(Json.parse(json.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void aRequestTakesItsDefaultsAndRoundTrips() {
        assertThat(request("{}")).isEqualTo(DispatchRequest.DEFAULT);
        DispatchRequest request = request(REQUEST);
        assertThat(request.from()).isEqualTo("2026-07-14T00:00:00Z");
        assertThat(request.reserves())
                .containsExactly(new DispatchRequest.Reserve(650, 10, DispatchRequest.Direction.UP, null));
        assertThat(request.links()).containsExactly(new DispatchRequest.Link("G1", "G2", 1));
        assertThat(RequestJson.read(RequestJson.write(request))).isEqualTo(request);
    }

    @Test
    void onlyAFileMayCarryTheFieldsOfAServer() {
        String json = "{\"gridId\": \"a\", \"profileId\": \"b\", \"label\": \"c\"}";
        assertThat(RequestJson.read(file("request.json", json))).isEqualTo(DispatchRequest.DEFAULT);
        assertThatThrownBy(() -> request(json)).hasMessageContaining("gridId: unknown field");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"loadscale": 1}                           | loadscale: unknown field; did you mean loadScale?
            {"intervals": "24"}                        | intervals: expected a whole number
            {"intervals": 1.5}                         | intervals: expected a whole number
            {"intervals": 1e10}                        | intervals: expected a whole number
            {"demandMw": 1e999}                        | demandMw: expected a number
            {"fallback": 0}                            | fallback: expected true or false
            {"solver": "fast"}                         | solver: expected one of event-triggered, periodic, central
            {"from": "2026-07-14"}                     | from: expected an instant
            {"reserves": [{"mw": 1}]}                  | reserves[0].minutes: this field is required
            {"reserves": [null]}                       | reserves[0]: expected an object
            {"reserves": [{"mw": 1, "mw": 2}]}         | reserves[0].mw: this is not valid JSON: Duplicate field
            {"contingencies": [1]}                     | contingencies[0]: expected a string
            {} {}                                      | more text follows
            []                                         | expected an object
            """)
    void refusesARequestByFieldPath(String json, String reason) {
        assertThatThrownBy(() -> request(json))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    static Grid richGrid() {
        return read(
                        resource("mixed_costs.m"),
                        file("units.csv", """
                        generator,name,min_mw,max_mw,co2_t_per_mwh,ramp_mw_per_min,initial_mw,reserve_price_per_mwh,reserve_max_mw,owner
                        G1,"Mühle ""1\"\"",-Inf,Inf,0.1234567890123456,0,50,2,10,
                        G3,,,,,,,,,acme
                        """),
                        file("buses.csv", "bus,latitude,longitude\n10,50.1,8.7\n"),
                        file("lines.csv", "branch,emergency_rating_mw,max_angle_degrees,in_service\nL1,Inf,30,0\n"))
                .grid();
    }

    @Test
    void aGridRoundTrips() {
        Grid grid = richGrid();
        assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
        assertThat(read(new InputFile("any", GridJson.write(grid))).grid()).isEqualTo(grid);
    }

    @Test
    void aGridTypedByHandIsCheckedByLine() {
        assertThat(refusal(file("grid.json", """
                {"buses": [{"id": "1"},
                           {"id": "2", "loadMW": 5}],
                 "generators": [{"id": "G", "bus": "3"}]}
                """)).lines())
                .containsExactly(
                        "grid.json:2: buses[1].loadMW: unknown field; did you mean loadMw?",
                        "grid.json:3: G: there is no bus 3");
        assertThat(refusal(file("grid.json", "{\"version\": 3, \"buses\": []}")))
                .contains("reads versions 1 to 2");
        assertThat(refusal(file("grid.json", "// ours\n{\"buses\": []}"))).contains("grid.json:1", "comment");
    }

    @Test
    void anIntervalAndItsLogRoundTrip() {
        Dispatcher dispatcher = Dispatcher.of(read(plain("")).grid(), null, DispatchRequest.DEFAULT);
        Dispatched done = dispatcher.dispatch(0, dispatcher.start(), () -> false);
        assertThat(Json.read(Json.write(done), Dispatched.class)).isEqualTo(done);
        assertThat(Json.parse(Json.write(done.result())).get("solvedBy").textValue())
                .isEqualTo("event-triggered");
    }
}
