package org.strokewatch.gateway.history;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.history.MinuteRow.Arm;
import org.strokewatch.messages.Labels;

/**
 * The queries on the real history, or on the simulated one: neither sees nor prunes the other. They run on the store's
 * thread, which alarms share, so none handles much more than a day of minutes.
 */
record HistoryTables(boolean simulated) {
    /** 90 days at over 100 a day. */
    static final int EPISODE_LIMIT = 10_000;

    private static final int PRUNED_AT_ONCE = 1440;
    private static final String STAMP = "run, start_s, wall_s, trusted";
    private static final String MINUTE = STAMP + ", left_data_s, left_moving_s, left_effort_mg,"
            + " right_data_s, right_moving_s, right_effort_mg, both_s, asleep_s, angle_deg, weak_side";
    private static final String EPISODE =
            STAMP + ", id, kind, side, state, detail, outcome, asleep, latest_after_s, alarm_after_s, normal_before_s";
    private static final String VALUES = ", simulated) VALUES (" + "?, ".repeat(14) + "?)";

    void saveMinutes(Connection connection, List<MinuteRow> rows) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("REPLACE INTO minute (" + MINUTE + VALUES)) {
            for (MinuteRow row : rows) {
                Side weak = row.weakSide();
                bind(insert, row.stamp());
                bind(
                        insert,
                        5,
                        row.left().dataS(),
                        row.left().movingS(),
                        row.left().effortMg());
                bind(
                        insert,
                        8,
                        row.right().dataS(),
                        row.right().movingS(),
                        row.right().effortMg());
                bind(insert, 11, row.bothS(), row.asleepS(), row.angleDeg());
                bind(insert, 14, weak == null ? null : weak.label(), simulated);
                insert.executeUpdate();
            }
        }
    }

    /** A row that is there already keeps its start and its first alarm, which a restart forgets. */
    void saveEpisodes(Connection connection, List<Episode> episodes) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO episode (" + EPISODE + VALUES
                + " ON CONFLICT (id) DO UPDATE SET state = excluded.state, detail = excluded.detail,"
                + " outcome = excluded.outcome, latest_after_s = excluded.latest_after_s,"
                + " alarm_after_s = coalesce(alarm_after_s, excluded.alarm_after_s)")) {
            for (Episode each : episodes) {
                bind(insert, each.stamp());
                bind(insert, 5, each.id(), each.kind(), each.side(), each.state(), each.detail(), each.outcome());
                bind(insert, 11, each.asleep(), each.latestAfterS(), each.alarmAfterS(), each.normalBeforeS());
                bind(insert, 15, simulated);
                insert.executeUpdate();
            }
        }
    }

    /** Dates the untrusted rows of a run, between two of its monotonic times, as {@code known} is dated. */
    void redate(Connection connection, Stamp known, long fromS, long toS) throws SQLException {
        for (String table : List.of("minute", "episode")) {
            String sql = "UPDATE " + table + " SET wall_s = start_s + ?, trusted = ?"
                    + " WHERE run = ? AND start_s >= ? AND start_s < ? AND NOT trusted";
            update(connection, sql, known.wallS() - known.startS(), known.trusted(), known.run(), fromS, toS);
        }
    }

    /** Simulated time runs ahead, so a new simulation lives through the last one's hours again, and replaces them. */
    void overwriteSimulation(Connection connection, Stamp start, long untilS) throws SQLException {
        String earlier = " WHERE simulated = 1 AND run <> ? AND wall_s >= ? AND wall_s < ?";
        String over = " AND state IN ('dismissed', 'resolved', 'cleared')";
        update(connection, "DELETE FROM minute" + earlier, start.run(), start.wallS(), untilS);
        update(connection, "DELETE FROM episode" + earlier + over, start.run(), start.wallS(), untilS);
    }

    /** Drops what came first, whatever its date. */
    void prune(Connection connection, long minuteLimit) throws SQLException {
        prune(connection, "minute", minuteLimit);
        prune(connection, "episode", EPISODE_LIMIT);
    }

    private void prune(Connection connection, String table, long limit) throws SQLException {
        // The plus keeps SQLite on the table's own order, where the oldest rows come first.
        String sql = "DELETE FROM %1$s WHERE position IN (SELECT position FROM %1$s WHERE +simulated = ?1"
                + " ORDER BY position LIMIT max(0, min(?2, (SELECT count(*) FROM %1$s WHERE simulated = ?1) - ?3)))";
        update(connection, sql.formatted(table), simulated, PRUNED_AT_ONCE, limit);
    }

    List<MinuteRow> minutes(Connection connection, Span span) throws SQLException {
        List<MinuteRow> minutes = new ArrayList<>();
        try (PreparedStatement query = connection.prepareStatement(
                "SELECT " + MINUTE + " FROM minute WHERE simulated = ? AND wall_s >= ? AND wall_s < ?")) {
            bind(query, 1, simulated, span.fromS(), span.toS());
            try (ResultSet row = query.executeQuery()) {
                while (row.next()) {
                    Double angle = row.getObject(13) instanceof Number number ? number.doubleValue() : null;
                    Side weak = angle == null
                            ? null
                            : Labels.parse(Side.class, row.getString(14)).orElse(null);
                    minutes.add(new MinuteRow(
                            stamp(row), arm(row, 5), arm(row, 8), row.getInt(11), row.getInt(12), angle, weak));
                }
            }
        }
        return minutes;
    }

    /** Those that touch the span or are not over. */
    List<Episode> episodes(Connection connection, Span span) throws SQLException {
        List<Episode> episodes = new ArrayList<>();
        try (PreparedStatement query = connection.prepareStatement("SELECT " + EPISODE
                + " FROM episode WHERE simulated = ? AND (wall_s + latest_after_s >= ? AND wall_s < ?"
                + " OR state NOT IN ('dismissed', 'resolved', 'cleared')) ORDER BY position")) {
            bind(query, 1, simulated, span.fromS(), span.toS());
            try (ResultSet row = query.executeQuery()) {
                while (row.next()) {
                    episodes.add(episode(row));
                }
            }
        }
        return episodes;
    }

    private static Episode episode(ResultSet row) throws SQLException {
        return new Episode(
                row.getString(5),
                stamp(row),
                row.getString(6),
                row.getString(7),
                row.getString(8),
                row.getString(9),
                row.getString(10),
                row.getBoolean(11),
                row.getLong(12),
                row.getObject(13) instanceof Number alarm ? alarm.longValue() : null,
                row.getObject(14) instanceof Number normal ? normal.longValue() : null);
    }

    private static Stamp stamp(ResultSet row) throws SQLException {
        return new Stamp(row.getLong(1), row.getLong(2), row.getLong(3), row.getBoolean(4));
    }

    private static Arm arm(ResultSet row, int first) throws SQLException {
        return new Arm(row.getInt(first), row.getInt(first + 1), row.getLong(first + 2));
    }

    private static void update(Connection connection, String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, 1, values);
            statement.executeUpdate();
        }
    }

    private static void bind(PreparedStatement statement, Stamp stamp) throws SQLException {
        bind(statement, 1, stamp.run(), stamp.startS(), stamp.wallS(), stamp.trusted());
    }

    private static void bind(PreparedStatement statement, int first, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(first + i, values[i]);
        }
    }
}
