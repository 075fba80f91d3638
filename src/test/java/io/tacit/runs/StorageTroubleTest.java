package io.tacit.runs;

import static io.tacit.api.Api.TRIANGLE;
import static io.tacit.api.Api.completed;
import static io.tacit.api.Api.eventually;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.forGrid;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.problem;
import static io.tacit.api.Api.request;
import static io.tacit.api.Api.submit;
import static io.tacit.api.Api.triangle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.eclipse.microprofile.config.Config;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StorageTroubleTest {
    @Inject
    Sql sql;

    @Inject
    Config config;

    @Test
    void whileTheDatabaseIsAwayClientsAreToldToRetryAndRunsGoOnAfter() throws SQLException {
        String grid = triangle();
        String run = submit(grid, "'intervals': 10000");
        eventually(() -> done(run), count -> count > 0);

        try (Connection outside = outsideConnection();
                Statement statement = outside.createStatement()) {
            String name =
                    config.getValue("quarkus.datasource.jdbc.url", String.class).replaceFirst(".*/([^/?]+).*", "$1");
            statement.execute("alter database " + name + " allow_connections false");
            try {
                statement.execute(
                        "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '" + name + "'");
                for (Response refused :
                        List.of(request().get("/runs"), forGrid(grid, "").post("/runs"))) {
                    assertThat(problem(503, refused)).contains("database");
                    assertThat(refused.header("Retry-After")).isNotNull();
                }
                assertThat(RestAssured.get("/q/health/ready").statusCode()).isEqualTo(503);
            } finally {
                statement.execute("alter database " + name + " allow_connections true");
            }
        }

        int before = done(run);
        eventually(() -> done(run), count -> count > before + 1);
        JsonNode cancelled = expect(200, request().post("/runs/" + run + "/cancel"));
        assertThat(sql.number("select count(*) from run_interval where run_id = '" + run + "'"))
                .isEqualTo(cancelled.at("/totals/optimalIntervals").asLong());
    }

    @Test
    void aFullDiskRefusesWritesWholeAndRunsWaitForRoom() {
        String grid = triangle();
        JsonNode grids = get("/grids");
        String run;
        sql.run("""
                create sequence refusals;
                create function no_room() returns trigger language plpgsql as
                    $$ begin perform nextval('refusals'); raise 'could not extend file' using errcode = 'disk_full'; end $$;
                create trigger no_room before insert on grid_version execute function no_room();
                create trigger no_room before insert on communication_log execute function no_room()""");
        try {
            assertThat(problem(507, files("triangle.m", TRIANGLE).post("/grids")))
                    .contains("disk is full");
            assertThat(get("/grids")).isEqualTo(grids);
            run = submit(grid, "");
            eventually(() -> sql.number("select last_value from refusals"), refusals -> refusals >= 3);
            assertThat(done(run)).isZero();
        } finally {
            sql.run("drop function no_room cascade; drop sequence refusals");
        }
        assertThat(completed(run).at("/totals/optimalIntervals").asInt()).isEqualTo(1);
    }

    @Test
    void aFaultInTheCodeIsNotTakenForAnOutage() {
        assertThat(StorageTrouble.in(new RuntimeException(new SQLException("duplicate key", "23505"))))
                .isEmpty();
        assertThat(StorageTrouble.in(new UncheckedIOException(new IOException("No space left on device"))))
                .contains(StorageTrouble.DISK_FULL);
    }

    private static int done(String run) {
        return get("/runs/" + run).at("/progress/done").asInt();
    }

    private Connection outsideConnection() throws SQLException {
        return DriverManager.getConnection(
                config.getValue("quarkus.datasource.jdbc.url", String.class).replaceFirst("/[^/]*$", "/template1"),
                config.getValue("quarkus.datasource.username", String.class),
                config.getValue("quarkus.datasource.password", String.class));
    }
}
