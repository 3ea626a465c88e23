package org.strokewatch.provider.contacts;

import java.util.List;
import java.util.Optional;
import org.strokewatch.provider.database.Sql;
import org.strokewatch.provider.incidents.Incident;
import org.strokewatch.provider.incidents.Incidents;

/**
 * Walks each incident that needs a person down its home's list. Safe on all copies at once.
 *
 * <pre>
 * When                                         The list
 * the incident sounds, or sounds again         starts at the top
 * a contact's wait is over                     goes on to the next
 * an attempt to reach that contact fails       goes on at once
 * its end is reached                           goes round again, after a rest if the round was short
 * anybody acknowledges, or the incident ends   stops, and what is unsent is cancelled
 * </pre>
 */
final class Escalations {
    /** Of the incident {@code i}: nobody has answered, in the home or outside it. */
    static final String UNANSWERED =
            "(i.closed_ms IS NULL AND i.acknowledged_ms IS NULL AND i.state IN ('alarm', 'raised'))";

    private static final long MINUTE_MS = 60_000;

    /** Round n lasts at least n minutes, up to this. Reminders that never slow down are taken for spam. */
    private static final int MAX_ROUND_MINUTES = 15;

    /** A silence may last for days, so its rounds are this much longer. */
    private static final int SILENCE_FACTOR = 10;

    /** Keeps a transaction short when a whole district falls silent. */
    private static final int BATCH = 50;

    private record Progress(int round, long roundMs, int place, long dueMs) {}

    private Escalations() {}

    /** An {@link Incidents.Hook}, so no alarm is stored without it. */
    static void begin(Sql sql, Incident incident) {
        sql.update("DELETE FROM escalation WHERE incident_id = ?", incident.id());
        Deliveries.cancel(sql, incident.id());
        sql.update(
                "INSERT INTO escalation (incident_id, urgency, round, round_ms, place, due_ms)"
                        + " VALUES (?, ?, 1, ?, 0, ?)",
                incident.id(),
                urgency(incident),
                sql.now(),
                sql.now());
    }

    /** The ids of incidents for which {@link #advance} has something to do. */
    static List<String> due(Sql sql) {
        return sql.query(
                "SELECT i.id FROM escalation e JOIN incident i ON i.id = e.incident_id WHERE e.due_ms <= ? OR NOT "
                        + UNANSWERED + " ORDER BY e.urgency, e.due_ms, i.id LIMIT ?",
                row -> row.getString(1),
                sql.now(),
                BATCH);
    }

    static void advance(Sql sql, String incidentId) {
        Optional<Progress> progress = sql.one(
                "SELECT round, round_ms, place, due_ms FROM escalation WHERE incident_id = ?" + sql.forUpdate(),
                row -> new Progress(row.getInt(1), row.getLong(2), row.getInt(3), row.getLong(4)),
                incidentId);
        if (progress.isEmpty()) {
            return;
        }
        if (!isUnanswered(sql, incidentId)) {
            sql.update("DELETE FROM escalation WHERE incident_id = ?", incidentId);
            Deliveries.cancel(sql, incidentId);
        } else if (progress.get().dueMs() <= sql.now()) {
            tellNext(sql, Incidents.one(sql, incidentId).orElseThrow(), progress.get());
        }
    }

    /** Ends the wait for this delivery, if it is still the one that the list waits for. */
    static void passOver(Sql sql, String incidentId, String deliveryId) {
        sql.update(
                "UPDATE escalation SET due_ms = ?, delivery_id = NULL WHERE incident_id = ? AND delivery_id = ?",
                sql.now(),
                incidentId,
                deliveryId);
    }

    static boolean isUnanswered(Sql sql, String incidentId) {
        return sql.count("SELECT 1 FROM incident i WHERE i.id = ? AND " + UNANSWERED, incidentId) == 1;
    }

    /** Alarms go before silences, and those before tests. */
    static int urgency(Incident incident) {
        if (incident.test() || incident.simulated()) {
            return 2;
        }
        return incident.kind().equals(Incident.SILENT) ? 1 : 0;
    }

    private static void tellNext(Sql sql, Incident incident, Progress at) {
        List<Contact> contacts = Contact.ofHome(sql, incident.homeId());
        long restEndMs = at.roundMs() + shortestRoundMs(incident, at.round());
        if (contacts.isEmpty()) {
            rest(sql, incident, sql.now() + MAX_ROUND_MINUTES * MINUTE_MS); // saving a list ends it
        } else if (at.place() < contacts.size()) {
            tell(sql, incident, contacts.get(at.place()), at);
        } else if (sql.now() < restEndMs) {
            rest(sql, incident, restEndMs);
        } else {
            tell(sql, incident, contacts.get(0), new Progress(at.round() + 1, sql.now(), 0, sql.now()));
        }
    }

    private static void tell(Sql sql, Incident incident, Contact contact, Progress at) {
        sql.update(
                "UPDATE escalation SET round = ?, round_ms = ?, place = ?, delivery_id = ?, due_ms = ?"
                        + " WHERE incident_id = ?",
                at.round(),
                at.roundMs(),
                at.place() + 1,
                Deliveries.add(sql, incident, contact, at.round()),
                sql.now() + contact.waitS() * 1_000L,
                incident.id());
    }

    private static void rest(Sql sql, Incident incident, long untilMs) {
        sql.update(
                "UPDATE escalation SET due_ms = ?, delivery_id = NULL WHERE incident_id = ?", untilMs, incident.id());
    }

    private static long shortestRoundMs(Incident incident, int round) {
        int factor = incident.kind().equals(Incident.SILENT) ? SILENCE_FACTOR : 1;
        return Math.min(round, MAX_ROUND_MINUTES) * MINUTE_MS * factor;
    }
}
