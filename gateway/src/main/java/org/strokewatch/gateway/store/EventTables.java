package org.strokewatch.gateway.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.messages.Event;

/** The queries on events. They run on the disk thread, inside a transaction. */
final class EventTables {
    /** How many events are kept once they have left the outbox: 90 days at 200 a day, in about 10 MB. */
    static final int HISTORY_LIMIT = 20_000;

    private static final Logger LOG = LoggerFactory.getLogger(EventTables.class);

    enum Delivery {
        WAITING,
        DELIVERED,
        SHED
    }

    record Row(Event event, Delivery delivery) {}

    /** Rows to insert or update, and every incident that is not over. Writing a batch twice is harmless. */
    record Batch(List<Row> rows, List<Event> unfinished) {
        boolean changesAnAlarm() {
            return rows.stream()
                    .filter(row -> row.delivery() == Delivery.WAITING)
                    .map(Row::event)
                    .anyMatch(Event::concernsAlarm);
        }
    }

    /**
     * What an earlier run left, oldest first.
     *
     * @param unsaved the events that only the latch has; {@code unfinished} takes account of them
     * @param unreadable how many rows could not be read
     */
    record Contents(List<Event> waiting, List<Event> unsaved, List<Event> unfinished, int unreadable) {
        /** Without the state of these incidents. Their events still wait to be sent. */
        Contents without(Set<String> incidents) {
            Predicate<Event> other = event -> !incidents.contains(event.incident());
            return new Contents(
                    waiting,
                    unsaved.stream().filter(other).toList(),
                    unfinished.stream().filter(other).toList(),
                    unreadable);
        }
    }

    private EventTables() {}

    static Contents load(Connection connection, List<Event> latched) throws SQLException {
        List<Event> waiting = new ArrayList<>();
        List<Event> unfinished = new ArrayList<>();
        int unreadable =
                read(connection, "SELECT json FROM event WHERE delivery = 'WAITING' ORDER BY position", waiting)
                        + read(connection, "SELECT json FROM unfinished ORDER BY position", unfinished);
        List<Event> unsaved = unsaved(connection, latched);
        for (Event event : unsaved) {
            unfinished.removeIf(earlier -> earlier.incident().equals(event.incident()));
            if (!event.isFinal()) {
                unfinished.add(event);
            }
        }
        return new Contents(waiting, unsaved, unfinished, unreadable);
    }

    /** Of each incident, the events after the last one that the table has. */
    private static List<Event> unsaved(Connection connection, List<Event> latched) throws SQLException {
        List<Event> unsaved = new ArrayList<>();
        try (PreparedStatement query = connection.prepareStatement("SELECT 1 FROM event WHERE id = ?")) {
            for (Event event : latched) {
                query.setString(1, event.id());
                try (ResultSet found = query.executeQuery()) {
                    if (found.next()) {
                        unsaved.removeIf(earlier -> earlier.incident().equals(event.incident()));
                    } else {
                        unsaved.add(event);
                    }
                }
            }
        }
        return unsaved;
    }

    /** Writes to the disk even if the batch is empty, so that success shows that the disk works. */
    static Batch save(Connection connection, Batch batch) throws SQLException {
        try (Statement statement = connection.createStatement();
                PreparedStatement event = connection.prepareStatement(
                        "INSERT INTO event (id, incident, delivery, json) VALUES (?, ?, ?, ?)"
                                + " ON CONFLICT (id) DO UPDATE SET delivery = excluded.delivery");
                PreparedStatement unfinished =
                        connection.prepareStatement("INSERT INTO unfinished (json) VALUES (?)")) {
            statement.executeUpdate("PRAGMA user_version = " + Schema.VERSION);
            for (Row row : batch.rows()) {
                event.setString(1, row.event().id());
                event.setString(2, row.event().incident());
                event.setString(3, row.delivery().name());
                event.setString(4, row.event().toJson().encode());
                event.executeUpdate();
            }
            statement.executeUpdate("DELETE FROM unfinished");
            for (Event last : batch.unfinished()) {
                unfinished.setString(1, last.toJson().encode());
                unfinished.executeUpdate();
            }
            statement.executeUpdate("DELETE FROM event WHERE delivery <> 'WAITING'"
                    + " AND position <= (SELECT max(position) FROM event) - " + HISTORY_LIMIT);
        }
        return batch;
    }

    private static int read(Connection connection, String query, List<Event> into) throws SQLException {
        int unreadable = 0;
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                try {
                    into.add(Event.parse(rows.getString(1)));
                } catch (IllegalArgumentException e) {
                    LOG.warn("Skipping a stored event: {}", e.getMessage());
                    unreadable++;
                }
            }
        }
        return unreadable;
    }
}
