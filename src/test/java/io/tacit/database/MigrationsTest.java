package io.tacit.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

@QuarkusTest
class MigrationsTest {
    @Inject
    Flyway flyway;

    @Test
    void aMigrationMayTakeAsLongAsItNeeds() throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet limits = statement.executeQuery(
                        "select name from pg_settings where name ~ 'transaction.*timeout' and setting <> '0'")) {
            assertThat(limits.next()).isFalse();
            assertThat(connection.getNetworkTimeout()).isZero();
        }
    }

    @Test
    void tablesThatANewerVersionHasMigratedAreRefused() throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            assertThat(flyway.validateWithResult().validationSuccessful).isTrue();
            statement.execute("""
                    insert into flyway_schema_history
                        (installed_rank, version, description, type, script, installed_by, execution_time, success)
                    values (999, '999', 'newer', 'SQL', 'V999__newer.sql', 'tacit', 0, true)""");
            try {
                assertThat(flyway.validateWithResult().validationSuccessful).isFalse();
            } finally {
                statement.execute("delete from flyway_schema_history where installed_rank = 999");
            }
        }
    }

    private Connection connect() throws SQLException {
        return flyway.getConfiguration().getDataSource().getConnection();
    }
}
