package org.strokewatch.provider.homes;

import io.vertx.core.Future;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.strokewatch.provider.audit.Audit;
import org.strokewatch.provider.database.Changes;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.database.Sql;

/**
 * Whether the provider, all copies taken together, can hear the homes. While it cannot, their silence says nothing
 * about them, and the console shows this one fact in place of an alert for each.
 */
public final class Hearing {
    /** Four sweeps. A shorter gap costs a home one heartbeat at most. */
    private static final long GAP_MS = 20_000;

    /** So many homes do not fail within one heartbeat and a half of each other: the provider's network has. */
    private static final int CROWD = 50;

    private static final long CROWD_QUIET_MS = 45_000;

    /**
     * @param sinceMs when the latest unbroken stretch of hearing began
     * @param gapFromMs when the gap before that stretch began, if there was one
     * @param untilMs when that stretch was last confirmed: if not {@code up}, when the present gap began
     */
    public record State(boolean up, long sinceMs, @Nullable Long gapFromMs, long untilMs) {}

    private final Database database;

    public Hearing(Database database) {
        this.database = database;
    }

    public Future<State> state() {
        return database.read(sql -> read(sql, "").orElse(new State(false, sql.now(), null, sql.now())));
    }

    /** Notes that this copy has its broker. Returns since when the provider has heard, or empty if it does not. */
    static Optional<Long> confirm(Sql sql) {
        long now = sql.now();
        sql.update("INSERT INTO hearing VALUES (1, ?, ?, NULL) ON CONFLICT DO NOTHING", now, now);
        if (crowdIsQuiet(sql)) {
            return Optional.empty();
        }
        State state = read(sql, sql.forUpdate()).orElseThrow();
        if (state.up()) {
            sql.update("UPDATE hearing SET until_ms = ?", now);
            return Optional.of(state.sinceMs());
        }
        sql.update("UPDATE hearing SET since_ms = ?, until_ms = ?, gap_from_ms = ?", now, now, state.untilMs());
        String detail = "no home could be heard since " + Instant.ofEpochMilli(state.untilMs());
        Audit.record(sql, Audit.PROVIDER, "provider.outage", null, detail);
        sql.changed(Changes.HOMES);
        return Optional.of(now);
    }

    private static boolean crowdIsQuiet(Sql sql) {
        return sql.one(
                        "SELECT COUNT(*), MAX(seen_ms) FROM home WHERE link IN ('online', 'offline')",
                        row -> row.getLong(1) >= CROWD && row.getLong(2) < sql.now() - CROWD_QUIET_MS)
                .orElseThrow();
    }

    /** A clock that was set back counts as a gap too. */
    private static Optional<State> read(Sql sql, String locking) {
        return sql.one(
                "SELECT * FROM hearing" + locking,
                row -> new State(
                        Math.abs(sql.now() - row.getLong("until_ms")) <= GAP_MS,
                        row.getLong("since_ms"),
                        Sql.longOrNull(row, "gap_from_ms"),
                        row.getLong("until_ms")));
    }
}
