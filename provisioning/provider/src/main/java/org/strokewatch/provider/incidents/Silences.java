package org.strokewatch.provider.incidents;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.strokewatch.provider.database.Changes;
import org.strokewatch.provider.database.Sql;

/** The incidents that the provider raises itself, one for each time that a gateway falls silent. */
public final class Silences {
    private final Incidents incidents;

    public Silences(Incidents incidents) {
        this.incidents = incidents;
    }

    /** @param seenMs when the home was last heard, which names this silence */
    public void raise(Sql sql, String homeId, long seenMs, @Nullable String cause) {
        String name = "silent since " + seenMs; // no gateway's incident has a space in its id
        String id = Events.incidentId(homeId, name);
        JsonObject latest = JsonObject.of("kind", Incident.SILENT, "side", "none")
                .put("since", Instant.ofEpochMilli(seenMs).toString())
                .put("cause", cause == null ? "no_heartbeat" : cause);
        int added = sql.update(
                "INSERT INTO incident (id, home_id, home_incident, kind, state, side, step, latest, opened_ms,"
                        + " updated_ms) VALUES (?, ?, ?, 'silent', 'raised', 'none', 1, ?, ?, ?)"
                        + " ON CONFLICT DO NOTHING",
                id,
                homeId,
                name,
                latest.encode(),
                sql.now(),
                sql.now());
        if (added == 1) {
            incidents.sound(sql, id, 1);
        }
    }

    /** The home is back. */
    public void clear(Sql sql, String homeId) {
        sql.update(
                "UPDATE incident SET state = 'cleared', step = 2, updated_ms = ?, closed_ms = COALESCE(closed_ms, ?)"
                        + " WHERE home_id = ? AND kind = 'silent' AND state = 'raised'",
                sql.now(),
                sql.now(),
                homeId);
        sql.changed(Changes.INCIDENTS);
    }
}
