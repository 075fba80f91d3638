package io.tacit.runs;

import static io.tacit.api.Api.completed;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.profile;
import static io.tacit.api.Api.request;
import static io.tacit.api.Api.solve;
import static io.tacit.api.Api.triangle;
import static io.tacit.dispatch.Dispatcher.ENGINE_VERSION;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ReplayTest {
    private static final int OLDER = ENGINE_VERSION - 1;

    @Inject
    Sql sql;

    @Test
    void aReplayByTheSameEngineSaysWhereItDiffers() {
        String grid = triangle();
        String run = solve(grid, "'intervals': 2");
        copy("result", solve(grid, "'intervals': 2, 'demandMw': 90"), run, 1);

        JsonNode verdict = replay(run).get("replay");

        assertThat(get("/runs/" + run).get("engineVersion").asInt()).isEqualTo(ENGINE_VERSION);
        assertThat(verdict.get("identical").toString()).isEqualTo("false");
        assertThat(verdict.get("exact").toString()).isEqualTo("true");
        assertThat(verdict.get("note").isNull()).isTrue();
        assertThat(verdict.get("firstDifference").asText()).startsWith("interval 1: costPerHour was");
    }

    @Test
    void otherBitsFromAnOlderEngineAreNoDifference() {
        String grid = triangle();
        String run = solve(grid, "");
        copy("result", solve(grid, "'solver': 'central'"), run, 0);
        assertThat(replay(run).at("/replay/identical").toString()).isEqualTo("false");
        ascribeToOlderEngine(run);

        JsonNode verdict = replay(run).get("replay");

        assertThat(verdict.get("identical").toString()).isEqualTo("true");
        assertThat(verdict.get("exact").toString()).isEqualTo("false");
        assertThat(verdict.get("note").asText())
                .contains("version " + OLDER + " of the engine", "by version " + ENGINE_VERSION, "tolerance");
        assertThat(get("/runs/" + run + "/compare/" + solve(grid, ""))
                        .get("cautions")
                        .toString())
                .contains("versions " + OLDER + " and " + ENGINE_VERSION);
    }

    @Test
    void anotherCostOrStatusFromAnOlderEngineIsADifference() {
        String grid = triangle();
        String run = solve(grid, "");
        ascribeToOlderEngine(run);

        copy("result", solve(grid, "'demandMw': 150.1"), run, 0);
        assertThat(replay(run).at("/replay/firstDifference").asText())
                .startsWith("interval 0: the whole cost per hour was 270");

        copy("result", solve(grid, "'demandMw': 900"), run, 0);
        assertThat(replay(run).at("/replay/firstDifference").asText())
                .isEqualTo("interval 0: status was infeasible, and is now optimal");
    }

    @Test
    void aRunThatTwoEnginesSolvedNamesBothAndIsReplayedWithinTolerance() {
        String run = solve(triangle(), "'intervals': 2");
        ascribeToOlderEngine(run);
        sql.run("delete from run_interval where position = 1 and run_id = '" + run + "';"
                + "update run set status = 'QUEUED', intervals_done = 1, finished_at = null, lease_until = null"
                + " where id = '" + run + "'");

        JsonNode finished = completed(run);

        assertThat(finished.get("engineVersion").toString()).isEqualTo(String.valueOf(ENGINE_VERSION));
        assertThat(finished.get("earlierEngineVersion").toString()).isEqualTo(String.valueOf(OLDER));
        assertThat(replay(run).at("/replay/note").asText()).contains("versions " + OLDER + " and " + ENGINE_VERSION);
    }

    /** The stored state stands for one that another engine reached by breaking a tie its own way. */
    @Test
    void eachIntervalStartsFromWhereTheOriginalsDid() {
        String grid = id(expect(201, files("units.csv", """
                generator,min_mw,max_mw,cost_per_mwh,ramp_mw_per_min
                Slow,0,200,10,1
                Fast,0,200,30,
                """).post("/grids")));
        String run = solve(grid, "'profileId': '" + profile(grid, 50, 150) + "'");
        String other = solve(grid, "'profileId': '" + profile(grid, 100, 150) + "'");
        copy("carryover", other, run, 0);
        copy("result", other, run, 1);
        ascribeToOlderEngine(run);

        JsonNode replay = replay(run);

        assertThat(replay.at("/replay/identical").toString())
                .as(replay::toString)
                .isEqualTo("true");
        assertThat(replay(id(replay)).get("replay").toString()).contains("\"identical\":true", "\"exact\":true");
    }

    private void copy(String column, String from, String to, int index) {
        sql.run("update run_interval set " + column + " = (select " + column + " from run_interval where run_id = '"
                + from + "' and position = " + index + ") where run_id = '" + to + "' and position = " + index);
    }

    private void ascribeToOlderEngine(String run) {
        sql.run("update run set oldest_engine_version = " + OLDER + ", newest_engine_version = " + OLDER
                + " where id = '" + run + "'");
    }

    private static JsonNode replay(String run) {
        return completed(id(expect(202, request().post("/runs/" + run + "/replay"))));
    }
}
