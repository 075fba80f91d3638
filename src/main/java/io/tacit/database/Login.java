package io.tacit.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Where a PostgreSQL is, and how to get in. */
public record Login(String jdbcUrl, String user, String password) {
    /** The SQLSTATEs of no answer, and of a server that is starting. */
    private static final Set<String> NOT_UP_YET = Set.of("08001", "57P03");

    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl, user, password);
    }

    /** Waits for a server that is down or still recovering, as after a power cut. A wrong login fails at once. */
    public void awaitServer(Duration timeout) {
        Instant deadline = Instant.now().plus(timeout);
        while (true) {
            try {
                connect().close();
                return;
            } catch (SQLException failure) {
                if (!NOT_UP_YET.contains(String.valueOf(failure.getSQLState()))
                        || Instant.now().isAfter(deadline)) {
                    throw new DatabaseException("Cannot connect to " + this + " as " + user, failure);
                }
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }

    /** The same as Quarkus settings. */
    public Map<String, String> settings() {
        return Map.of(
                "quarkus.datasource.jdbc.url", jdbcUrl,
                "quarkus.datasource.username", user,
                "quarkus.datasource.password", password);
    }

    /** Leaves out the password, and the URL's parameters, which may hold one. */
    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("\\?.*", "");
    }
}
