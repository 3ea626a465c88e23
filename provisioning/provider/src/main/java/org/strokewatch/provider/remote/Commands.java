package org.strokewatch.provider.remote;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.messages.Command;
import org.strokewatch.messages.Command.Task;
import org.strokewatch.messages.Report.Hello;
import org.strokewatch.messages.Report.Result;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.audit.Audit;
import org.strokewatch.provider.broker.Broker;
import org.strokewatch.provider.database.Changes;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.database.Sql;

/**
 * Self-tests, diagnostics and acknowledgements for a home. A request is given out as {@code id}, {@code task}, {@code
 * state} (waiting, done, failed or expired), {@code result}, {@code who}, {@code created_ms} and {@code settled_ms}.
 * Asking fails with {@link BadInputException} for an unknown home, or past the rate. Any thread may call it.
 */
public final class Commands {
    private static final Duration LIFE = Duration.ofMinutes(10);

    /** The household has been told to expect the sound now, not when the network is back. */
    private static final Duration AUDIBLE_LIFE = Duration.ofMinutes(1);

    /** For one home in one {@link #LIFE}; well inside what a gateway takes. */
    private static final int RATE = 10;

    private static final int HISTORY = 20;

    /** The audit log remembers for longer. */
    private static final Duration KEPT = Duration.ofDays(30);

    private final Database database;
    private final Broker broker;

    Commands(Database database, Broker broker) {
        this.database = database;
        this.broker = broker;
    }

    /** @param audible whether to sound the test alarm in the home, which the gateway refuses at night */
    public Future<JsonObject> selfTest(String home, boolean audible, String who) {
        return ask(home, audible ? Task.AUDIBLE_TEST : Task.SILENT_TEST, who);
    }

    public Future<JsonObject> diagnostics(String home, String who) {
        return ask(home, Task.DIAGNOSTICS, who);
    }

    /** Lets a home hear at once of a stored acknowledgement, which it would otherwise ask for. Never fails. */
    public Future<Void> acknowledged(String home) {
        return call(home);
    }

    /** The latest 20 requests, newest first. */
    public Future<List<JsonObject>> history(String home) {
        return database.read(sql -> sql.query(
                "SELECT * FROM remote_request WHERE home_id = ? ORDER BY created_ms DESC, id LIMIT ?",
                row -> describe(row, sql.now()),
                home,
                HISTORY));
    }

    /** What to send in answer to this hello. */
    static List<Command> waiting(Sql sql, String home, Hello hello) {
        List<Command> commands = new ArrayList<>();
        for (String incident : hello.incidents()) {
            String query = "SELECT COUNT(*) FROM incident"
                    + " WHERE home_id = ? AND home_incident = ? AND acknowledged_ms IS NOT NULL";
            if (sql.count(query, home, incident) > 0) {
                commands.add(new Command.Acknowledged(incident));
            }
        }
        commands.addAll(sql.query(
                "SELECT id, task FROM remote_request WHERE home_id = ? AND state = 'waiting' AND expires_ms > ?"
                        + " ORDER BY created_ms",
                row -> new Command.Request(
                        row.getString("id"), Task.valueOf(row.getString("task").toUpperCase(Locale.ROOT)), hello.id()),
                home,
                sql.now()));
        return commands;
    }

    /** Keeps the first result of a request to this home, even a late one. */
    Future<Void> take(String home, Result result) {
        return database.transact(sql -> {
                    int rows = sql.update(
                            "UPDATE remote_request SET state = ?, result = ?, settled_ms = ?"
                                    + " WHERE id = ? AND home_id = ? AND state = 'waiting'",
                            result.ok() ? "done" : "failed",
                            result.details().encode(),
                            sql.now(),
                            result.request(),
                            home);
                    if (rows > 0) {
                        sql.changed(Changes.HOMES);
                    }
                    return rows;
                })
                .mapEmpty();
    }

    private Future<JsonObject> ask(String home, Task task, String who) {
        return database.transact(sql -> insert(sql, home, task, who))
                .compose(stored -> call(home).map(stored));
    }

    private Future<Void> call(String home) {
        return broker.send(home, Topics.COMMANDS, new Command.Call().toJson(), false)
                .otherwiseEmpty();
    }

    private static JsonObject insert(Sql sql, String home, Task task, String who) {
        Configurations.lock(sql, home);
        String recent = "SELECT COUNT(*) FROM remote_request WHERE home_id = ? AND created_ms > ?";
        if (sql.count(recent, home, sql.now() - LIFE.toMillis()) >= RATE) {
            throw new BadInputException(
                    "A home takes " + RATE + " requests in " + LIFE.toMinutes() + " minutes; try again later.");
        }
        sql.update(
                "DELETE FROM remote_request WHERE home_id = ? AND created_ms < ?", home, sql.now() - KEPT.toMillis());
        String id = UUID.randomUUID().toString();
        sql.update(
                "INSERT INTO remote_request (id, home_id, task, state, who, created_ms, expires_ms)"
                        + " VALUES (?, ?, ?, 'waiting', ?, ?, ?)",
                id,
                home,
                task.label(),
                who,
                sql.now(),
                sql.now() + (task == Task.AUDIBLE_TEST ? AUDIBLE_LIFE : LIFE).toMillis());
        Audit.record(sql, who, "request." + task.label(), home, id);
        sql.changed(Changes.HOMES);
        return sql.one("SELECT * FROM remote_request WHERE id = ?", row -> describe(row, sql.now()), id)
                .orElseThrow();
    }

    private static JsonObject describe(ResultSet row, long nowMs) throws SQLException {
        String state = row.getString("state");
        String result = row.getString("result");
        return JsonObject.of("id", row.getString("id"), "task", row.getString("task"))
                .put("state", state.equals("waiting") && row.getLong("expires_ms") <= nowMs ? "expired" : state)
                .put("result", result == null ? null : new JsonObject(result))
                .put("who", row.getString("who"))
                .put("created_ms", row.getLong("created_ms"))
                .put("settled_ms", Sql.longOrNull(row, "settled_ms"));
    }
}
