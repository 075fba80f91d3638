package io.tacit.release;

import io.tacit.database.Login;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** A database as a text file for each table. The tables themselves are made by the migrations that it had run. */
final class TableDump {
    private static final String HISTORY = "flyway_schema_history";

    private TableDump() {}

    static void write(Login database, Path folder) throws IOException, SQLException {
        Files.createDirectories(folder);
        try (Connection connection = database.connect()) {
            for (String table : tables(connection)) {
                try (Writer rows = Files.newBufferedWriter(folder.resolve(table + ".tsv"))) {
                    copier(connection).copyOut("copy " + table + " to stdout (header)", rows);
                }
            }
        }
    }

    /** The history is the dump's own, so the service refuses to start if one of those migrations has been edited. */
    static void restore(Path folder, Login database) throws IOException, SQLException {
        int migrations = Files.readAllLines(folder.resolve(HISTORY + ".tsv")).size() - 1;
        Flyway.configure()
                .dataSource(database.jdbcUrl(), database.user(), database.password())
                .locations("filesystem:db-migrations")
                .target(String.valueOf(migrations))
                .load()
                .migrate();
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            // Lets the tables be filled in any order.
            statement.execute("set session_replication_role = replica; truncate " + HISTORY);
            for (String table : tables(connection)) {
                try (Reader rows = Files.newBufferedReader(folder.resolve(table + ".tsv"))) {
                    copier(connection).copyIn("copy " + table + " from stdin (header match)", rows);
                }
            }
            for (String query : column(connection, """
                    select format('select setval(pg_get_serial_sequence(%L, %L), max(%I)) from %I',
                        table_name, column_name, column_name, table_name)
                    from information_schema.columns where table_schema = 'public' and is_identity = 'YES'""")) {
                statement.execute(query);
            }
        }
    }

    static void execute(Login database, String sql) throws SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static List<String> column(Login database, String query) throws SQLException {
        try (Connection connection = database.connect()) {
            return column(connection, query);
        }
    }

    private static List<String> tables(Connection connection) throws SQLException {
        return column(connection, "select tablename from pg_tables where schemaname = 'public'");
    }

    private static List<String> column(Connection connection, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }

    private static CopyManager copier(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }
}
