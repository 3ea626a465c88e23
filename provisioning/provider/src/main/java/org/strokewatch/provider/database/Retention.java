package org.strokewatch.provider.database;

import io.vertx.core.Future;

/**
 * Deletes what is older than the provider keeps: closed incidents with all that hangs on them, audit entries and daily
 * coverage. An open incident is never deleted. It works in small transactions, and is safe on all copies at once.
 */
public final class Retention {
    private static final long DAY_MS = 86_400_000;
    private static final int CHUNK = 200;

    private final Database database;
    private final long keepMs;

    public Retention(Database database, int keepDays) {
        this.database = database;
        this.keepMs = keepDays * DAY_MS;
    }

    public Future<Void> run() {
        long beforeMs = database.now() - keepMs;
        return delete("incident", "id", "closed_ms", beforeMs)
                .compose(done -> delete("audit", "id", "at_ms", beforeMs))
                .compose(done -> delete("coverage", "home_id, day", "day", beforeMs / DAY_MS));
    }

    /** The outer condition spares an incident that sounded again since it was chosen. */
    private Future<Void> delete(String table, String key, String column, long before) {
        String statement =
                "DELETE FROM %1$s WHERE %3$s < ? AND (%2$s) IN (SELECT %2$s FROM %1$s WHERE %3$s < ? LIMIT ?)"
                        .formatted(table, key, column);
        return database.transact(sql -> sql.update(statement, before, before, CHUNK))
                .compose(rows -> rows == CHUNK ? delete(table, key, column, before) : Future.succeededFuture());
    }
}
