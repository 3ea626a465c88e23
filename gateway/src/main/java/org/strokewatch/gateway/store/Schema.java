package org.strokewatch.gateway.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;

/** The database's tables. Its version, SQLite's {@code user_version}, is the number of migrations it has had. */
final class Schema {
    /** Resources beside this class. Add to the end; never change one that has been released. */
    private static final List<String> MIGRATIONS = List.of("1-events.sql", "2-history.sql");

    static final int VERSION = MIGRATIONS.size();

    private Schema() {}

    static int versionOf(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("PRAGMA user_version")) {
            row.next();
            return row.getInt(1);
        }
    }

    /** Applies the missing migrations, each whole or not at all. After a failure the connection must be closed. */
    static void migrate(Connection connection) throws SQLException, IOException {
        for (int version = versionOf(connection); version < VERSION; version++) {
            try (InputStream script = Schema.class.getResourceAsStream(MIGRATIONS.get(version));
                    Statement statement = connection.createStatement()) {
                statement.executeUpdate("BEGIN IMMEDIATE");
                statement.executeUpdate(
                        new String(Objects.requireNonNull(script).readAllBytes(), StandardCharsets.UTF_8));
                statement.executeUpdate("PRAGMA user_version = " + (version + 1));
                statement.executeUpdate("COMMIT");
            }
        }
    }
}
