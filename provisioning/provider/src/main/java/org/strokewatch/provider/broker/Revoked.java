package org.strokewatch.provider.broker;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.strokewatch.provider.database.Sql;

/** Revocation by home, since an external broker tells its clients apart by name and not by certificate. */
final class Revoked {
    private Revoked() {}

    /** The homes that have no certificate left. One whose box was replaced is not among them. */
    static Set<String> homes(Sql sql) {
        return Set.copyOf(sql.query(
                "SELECT home_id FROM certificate gone WHERE revoked_ms IS NOT NULL AND NOT EXISTS"
                        + " (SELECT 1 FROM certificate WHERE home_id = gone.home_id AND revoked_ms IS NULL)",
                row -> row.getString(1)));
    }

    /** The home of each revoked certificate, by serial. */
    static Map<String, String> certificates(Sql sql) {
        return sql
                .query(
                        "SELECT serial, home_id FROM certificate WHERE revoked_ms IS NOT NULL",
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
