package org.strokewatch.provider.audit;

import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.database.Sql;

/** Who did what, and when. An entry is written in the transaction of the deed, so neither exists without the other. */
public final class Audit {
    /** The {@code who} of what the provider does by itself. */
    public static final String PROVIDER = "provider";

    private static final int MAX_PAGE = 500;
    private static final int MAX_CHARACTERS = 4_000;

    /** @param id higher for a later entry */
    public record Entry(
            long id,
            long atMs,
            String who,
            String what,
            @Nullable String homeId,
            String detail) {}

    private final Database database;

    public Audit(Database database) {
        this.database = database;
    }

    /** @param what a fixed name such as {@code incident.close} */
    public static void record(Sql sql, String who, String what, @Nullable String homeId, String detail) {
        sql.update(
                "INSERT INTO audit (at_ms, who, what, home_id, detail) VALUES (?, ?, ?, ?, ?)",
                sql.now(),
                clip(who),
                what,
                homeId,
                clip(detail));
    }

    /** The newest entries below {@code beforeId}, of one home or of all. Start at {@link Long#MAX_VALUE}. */
    public Future<List<Entry>> list(@Nullable String homeId, long beforeId, int limit) {
        int rows = Math.max(0, Math.min(limit, MAX_PAGE));
        Sql.Mapper<Entry> entry = row -> new Entry(
                row.getLong("id"),
                row.getLong("at_ms"),
                row.getString("who"),
                row.getString("what"),
                row.getString("home_id"),
                row.getString("detail"));
        String page = "id < ? ORDER BY id DESC LIMIT ?";
        return database.read(sql -> homeId == null
                ? sql.query("SELECT * FROM audit WHERE " + page, entry, beforeId, rows)
                : sql.query("SELECT * FROM audit WHERE home_id = ? AND " + page, entry, homeId, beforeId, rows));
    }

    private static String clip(String text) {
        return text.length() <= MAX_CHARACTERS ? text : text.substring(0, MAX_CHARACTERS) + "…";
    }
}
