package org.strokewatch.provider.intake;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.strokewatch.messages.Event;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.database.Sql;
import org.strokewatch.provider.incidents.Events;

/**
 * Stores events, alarms first. A lone event is committed at once; those that come meanwhile share the next commit, but
 * not each other's failure. Event loop only.
 */
final class EventQueue {
    /** Each takes up to two savepoints, and PostgreSQL slows down past 64 in a transaction. */
    private static final int BATCH = 30;

    /** For each of the two queues. The gateways keep what is refused, and send it again. */
    private static final int MAX_WAITING = 5_000;

    private record Waiting(String home, Event event, Promise<Void> stored) {}

    /** Copies that lock incidents in one order cannot deadlock. The sort is stable, so steps keep theirs. */
    private static final Comparator<Waiting> LOCK_ORDER = Comparator.comparing(Waiting::home)
            .thenComparing(each -> each.event().incident());

    private final Database database;
    private final Events events;
    private final Queue<Waiting> alarms = new ArrayDeque<>();
    private final Queue<Waiting> others = new ArrayDeque<>();
    private boolean writing;

    EventQueue(Database database, Events events) {
        this.database = database;
        this.events = events;
    }

    /** Succeeds once the event is committed, now or earlier. */
    Future<Void> store(String home, Event event) {
        Queue<Waiting> queue = event.concernsAlarm() ? alarms : others;
        if (queue.size() >= MAX_WAITING) {
            return Future.failedFuture("too many events wait for the database");
        }
        Promise<Void> stored = Promise.promise();
        queue.add(new Waiting(home, event, stored));
        write();
        return stored.future();
    }

    private void write() {
        if (writing || (alarms.isEmpty() && others.isEmpty())) {
            return;
        }
        List<Waiting> batch = new ArrayList<>();
        while (batch.size() < BATCH && !(alarms.isEmpty() && others.isEmpty())) {
            batch.add((alarms.isEmpty() ? others : alarms).remove());
        }
        batch.sort(LOCK_ORDER);
        writing = true;
        database.transactUrgently(sql -> storeEach(sql, batch)).onComplete(result -> {
            writing = false;
            for (int i = 0; i < batch.size(); i++) {
                Throwable problem = result.failed()
                        ? result.cause()
                        : result.result().get(i).orElse(null);
                batch.get(i).stored().complete(null, problem);
            }
            write();
        });
    }

    private List<Optional<RuntimeException>> storeEach(Sql sql, List<Waiting> batch) {
        return batch.stream()
                .map(each -> sql.attempt(() -> events.store(sql, each.home(), each.event())))
                .toList();
    }
}
