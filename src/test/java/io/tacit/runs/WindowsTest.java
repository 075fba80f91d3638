package io.tacit.runs;

import static io.tacit.api.Api.body;
import static io.tacit.api.Api.completed;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.problem;
import static io.tacit.api.Api.request;
import static io.tacit.api.Api.solve;
import static io.tacit.api.Api.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.tacit.dispatch.Solver;
import jakarta.inject.Inject;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Twice over, an hour of sun and an hour without. The battery takes 10 of the 15 MW of sun that are left over, and gives
 * 8 MW back, so gas gives 12 MW at 50.
 */
@QuarkusTest
class WindowsTest {
    @Inject
    Reruns reruns;

    private String grid;
    private String rolling;

    @BeforeEach
    void storeTheSite() {
        JsonNode stored = expect(
                201,
                files(
                                "units.csv", "generator,fuel,max_mw,cost_per_mwh\nSun,solar,40,0\nGas,gas,30,50\n",
                                "stores.csv",
                                        "storage,charge_mw,discharge_mw,capacity_mwh,initial_mwh,charge_efficiency\nB,10,10,20,0,0.8\n",
                                "day.csv", """
time,load,available:Sun
2026-07-14T00:00:00Z,20,35
2026-07-14T01:00:00Z,20,0
2026-07-14T02:00:00Z,20,35
2026-07-14T03:00:00Z,20,0
""")
                        .post("/grids"));
        grid = id(stored);
        rolling = "'horizon': 2, 'profileId': '" + stored.get("profileId").asText() + "'";
    }

    @Test
    void totalsAndSummariesCountStorageAndCurtailment() {
        String run = "/runs/" + solve(grid, rolling);

        JsonNode totals = get(run).get("totals");
        JsonNode sunny = get(run + "/intervals").at("/items/2");

        assertThat(totals.get("cost").asDouble()).isCloseTo(2 * 12 * 50, within(0.1));
        assertThat(totals.get("chargedMwh").asDouble()).isCloseTo(20, within(0.02));
        assertThat(totals.get("dischargedMwh").asDouble()).isCloseTo(16, within(0.02));
        assertThat(totals.get("curtailedMwh").asDouble()).isCloseTo(10, within(0.02));
        assertThat(sunny.at("/storage/energyMwh").asDouble()).isCloseTo(8, within(0.02));
        assertThat(sunny.at("/window/first").asInt()).isEqualTo(2);
        assertThat(get("/grids/" + grid).at("/size/storageMwh").asDouble()).isEqualTo(20);
        assertThat(get(run + "/compare/" + solve(grid, rolling.replace("2,", "1,")))
                        .at("/dischargedMwh/first")
                        .asDouble())
                .isCloseTo(16, within(0.02));
    }

    @Test
    void bestEffortsCountAsShortAndNotAsCost() {
        JsonNode totals =
                get("/runs/" + solve(grid, "'demandMw': 100, 'intervals': 2")).get("totals");

        assertThat(totals.get("shortMwh").asDouble()).isCloseTo(2 * 30, within(0.02));
        assertThat(totals.get("cost").asDouble()).isZero();
    }

    @Test
    void theLogIsOnAWindowsFirstInterval() {
        String intervals = "/runs/" + solve(grid, rolling) + "/intervals/";

        JsonNode first = get(intervals + "2/communication");
        JsonNode second = get(intervals + "3/communication");

        assertThat(first.at("/totals/certifiedBy").asText()).isEqualTo("rounds");
        assertThat(first.get("agents"))
                .hasSize(3)
                .allMatch(agent -> agent.get("asleep").isArray());
        assertThat(second.get("agents")).isEmpty();
        assertThat(second.at("/window/first").asInt()).isEqualTo(2);
    }

    @Test
    void aReplayIsIdenticalAndARerunSolvesTheWholeWindow() {
        String run = solve(grid, rolling + ", 'solver': 'coordinated'");

        JsonNode replay = completed(id(expect(202, request().post("/runs/" + run + "/replay"))));
        RunInfo rerun = reruns.start(UUID.fromString(run), 3, Solver.CENTRAL, "test");

        assertThat(replay.at("/replay/identical").asBoolean())
                .as(replay::toString)
                .isTrue();
        assertThat(completed(rerun.id().toString()).get("totalCost").asDouble()).isCloseTo(12 * 50, within(0.1));
        assertThat(rerun.progress().total()).isEqualTo(2);
        assertThat(reruns.find(UUID.fromString(run), 2, Solver.CENTRAL).map(RunInfo::id))
                .contains(rerun.id());
        assertThat(get("/runs/" + run + "/intervals/0/communication").get("agents"))
                .hasSize(3);
    }

    /** The branches can bring 120 MW from G1, and the DC line brings the other 30. */
    @Test
    void anEditAddsADcLineAndNamesABadStore() {
        String network = "/grids/" + triangle();

        JsonNode edited = expect(
                200,
                body("{'dcLines': [{'id': 'D', 'add': true, 'fromBus': '1', 'toBus': '3', 'minMw': 0, 'maxMw': 50, 'lossShare': 0.02}]}")
                        .patch(network));

        assertThat(edited.at("/size/dcLines").asInt()).isEqualTo(1);
        assertThat(get("/runs/" + solve(id(edited), "")).at("/totals/dcLossMwh").asDouble())
                .isCloseTo(30 / 0.98 - 30, within(0.001));
        assertThat(problem(
                        422,
                        body("{'storage': [{'id': 'B', 'chargeEfficiency': 1.2}]}")
                                .patch("/grids/" + grid)))
                .contains("B")
                .doesNotContain("storage[0]");
    }
}
