package org.strokewatch.provider.intake;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.homes.Homes;
import org.strokewatch.provider.homes.Links;
import org.strokewatch.provider.incidents.Events;
import org.strokewatch.provider.incidents.Incidents;
import org.strokewatch.provider.incidents.Silences;

/** A copy of the provider without broker or HTTP, on a clock that the test moves. */
final class Copy implements AutoCloseable {
    final Database database;
    final Homes homes;
    final Incidents incidents;
    final Links links;
    final List<String> log = new CopyOnWriteArrayList<>();

    /** Each as "home id", with " UNCOMMITTED" if another connection could not yet see the event. */
    final List<String> receipts = new CopyOnWriteArrayList<>();

    private final AtomicLong monotonicMs = new AtomicLong();
    private final Context loop;
    private final Intake intake;

    Copy(Vertx vertx, Path data, Optional<String> url, AtomicLong nowMs) {
        loop = vertx.getOrCreateContext();
        database = Database.open(data, url, () -> Instant.ofEpochMilli(nowMs.get()));
        homes = new Homes(database);
        incidents = new Incidents(database);
        links = new Links(database, new Silences(incidents));
        intake = new Intake(
                database,
                new Events(incidents),
                links,
                (home, receipt) -> {
                    receipt.ids().forEach(id -> receipts.add(home + " " + id + (has(home, id) ? "" : " UNCOMMITTED")));
                    return Future.succeededFuture();
                },
                (home, report) -> Future.succeededFuture(),
                () -> monotonicMs.accumulateAndGet(nowMs.get(), Math::max) * 1_000_000,
                log::add);
    }

    static JsonObject event(String incident, int step, String state) {
        return JsonObject.of("id", incident + "-" + step, "incident", incident, "step", step, "state", state)
                .put("kind", "fall")
                .put("side", "left")
                .put("time", "2026-03-01T03:14:07Z")
                .put("clock_trusted", true);
    }

    /** Tells whether it was stored. */
    Future<Boolean> offer(String home, String leaf, Buffer payload, boolean retained) {
        Promise<Boolean> stored = Promise.promise();
        loop.runOnContext(go ->
                intake.take(home, leaf, payload, retained).onComplete(result -> stored.complete(result.succeeded())));
        return stored.future();
    }

    Future<Boolean> offer(String home, JsonObject event) {
        return offer(home, Topics.EVENTS, event.toBuffer(), false);
    }

    boolean send(String home, JsonObject event) {
        return offer(home, event).await();
    }

    Future<Boolean> status(String home, JsonObject status) {
        return offer(home, Topics.STATUS, status.toBuffer(), false);
    }

    @Override
    public void close() {
        database.close();
    }

    private boolean has(String home, String id) {
        String count = "SELECT COUNT(*) FROM event WHERE home_id = ? AND id = ?";
        return database.readBlocking(sql -> sql.count(count, home, id)) > 0;
    }
}
