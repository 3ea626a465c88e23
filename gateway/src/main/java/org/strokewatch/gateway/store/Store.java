package org.strokewatch.gateway.store;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.strokewatch.gateway.store.EventTables.Batch;
import org.strokewatch.gateway.store.EventTables.Contents;
import org.strokewatch.gateway.store.EventTables.Row;
import org.strokewatch.messages.Event;

/**
 * The gateway's database, behind one disk thread. Every method, the listener's too, runs on the event loop and never
 * waits for the disk. Memory holds the truth and the disk follows it: while the disk fails or stalls, events are sent
 * from memory, and they are written when it recovers.
 */
public final class Store {
    /** Refusing more queries than this keeps a stalled disk from filling the heap. */
    static final int QUERY_LIMIT = 64;

    /** What the store tells the gateway. Storage is taken to work until it is said to fail. */
    public interface Listener {
        /** Comes again only if the cause changes. */
        void storageFailing(String cause);

        void storageWorks();

        /** What {@link Store#open} would have yielded, had the database been readable in time. */
        default void openedLate(List<Event> unfinished) {}
    }

    /** Queries that run on the disk thread as one transaction. They must not keep or commit the connection. */
    public interface Work<T> {
        T run(Connection connection) throws SQLException, IOException;
    }

    /**
     * @param stallMs how long an event waits for the disk before it is sent anyway
     * @param openMs how long opening may take; a small Pi needs seconds to load SQLite and check the file
     * @param retryMs the pause after a failure
     * @param probeMs how often an idle disk is written to, so that its failure is known before an alarm needs it
     * @param noticeMs how long lost data stays a fault, although the new database works
     */
    record Timing(long stallMs, long openMs, long retryMs, long probeMs, long noticeMs) {
        static final Timing DEFAULT = new Timing(2_000, 10_000, 5_000, 600_000, 600_000);
    }

    private final Context loop;
    private final Path dataDir;
    private final Listener listener;
    private final Timing timing;
    private final Database database;
    private final Latch latch;
    private final Health health;
    private final Outbox outbox = new Outbox(this::changed);
    private final Promise<List<Event>> opened = Promise.promise();
    private final DiskThread disk;

    private Future<List<Event>> latched = Future.succeededFuture(List.of());
    /** The incidents that were taken up from the latch, because the database did not open in time. */
    private Set<String> fromLatch = Set.of();

    private boolean started;
    private boolean loaded;
    /** Whether a write has succeeded. Until then, SQLite and its classes may still be loading. */
    private boolean proven;

    private boolean busy;
    private boolean closed;
    private int queries;
    private long nextAttempt = -1;

    public Store(Context loop, Path dataDir, Listener listener) {
        this(loop, dataDir, listener, Timing.DEFAULT);
    }

    Store(Context loop, Path dataDir, Listener listener, Timing timing) {
        this.loop = loop;
        this.dataDir = dataDir;
        this.listener = listener;
        this.timing = timing;
        this.health = new Health(loop.owner(), listener, timing.noticeMs());
        this.latch = new Latch(loop, dataDir);
        this.database = new Database(dataDir, loss -> loop.runOnContext(v -> replaced(loss)));
        this.disk = new DiskThread(loop, "disk", e -> new IOException(database.explain(e), e));
    }

    /**
     * Loads the outbox, and yields the last event of each incident or fault that is not over. Never fails: if the
     * database cannot be read within 10 s, the list is the latch's alone and the listener is told why.
     */
    public Future<List<Event>> open() {
        if (!started) {
            started = true;
            latched = latch.open().otherwise(List.of());
            attempt();
        }
        return opened.future();
    }

    /** Usable at once, even before {@link #open}. */
    public Outbox outbox() {
        return outbox;
    }

    /**
     * Puts an incident's event into the {@link Latch} too; call it first. The future completes when the event would
     * outlive a power cut, if it raises an alarm, and fails if the file cannot be written.
     */
    public Future<Void> latch(Event event) {
        return event.isFault() ? Future.succeededFuture() : latch.add(event);
    }

    /** Runs the work on the disk thread. The future completes on the event loop, and fails with a named cause. */
    public <T> Future<T> transact(Work<T> work) {
        return query(() -> database.transact(work));
    }

    /** Like {@link #transact}, for work that writes nothing. It succeeds on a full or read-only disk too. */
    public <T> Future<T> read(Work<T> work) {
        return query(() -> database.read(work));
    }

    private <T> Future<T> query(Callable<T> task) {
        if (closed || queries >= QUERY_LIMIT) {
            return Future.failedFuture(new IOException(closed ? "the store is closed" : "the disk is too busy"));
        }
        queries++;
        return disk.run(task).andThen(done -> queries--);
    }

    /** Writes what is left and lets go of the file. Never fails, and gives up on a stalled disk. */
    public Future<Void> close() {
        if (closed) {
            return Future.succeededFuture();
        }
        closed = true;
        health.close();
        loop.owner().cancelTimer(nextAttempt);
        Future<?> written = Future.succeededFuture();
        if (started && outbox.hasUnsaved()) {
            written = loaded ? save() : load().compose(v -> save());
        }
        return written.eventually(() -> disk.run(() -> {
                    database.close();
                    return true;
                }))
                .eventually(latch::close)
                .timeout(timing.openMs(), TimeUnit.MILLISECONDS)
                .andThen(done -> {
                    disk.close();
                    outbox.releaseHeld();
                })
                .<Void>mapEmpty()
                .otherwiseEmpty();
    }

    private void changed(Row row) {
        if (health.isFailing() || closed) {
            outbox.releaseHeld(); // the disk is not worth waiting for
            return;
        }
        if (outbox.isHeld(row.event())) {
            after(timing.stallMs(), () -> {
                if (outbox.isHeld(row.event()) && !proven) {
                    outbox.releaseHeld(); // a slow start is no fault yet: the attempt has a limit of its own
                } else if (outbox.isHeld(row.event())) {
                    stalled();
                }
            });
        }
        attempt();
    }

    /** Loads, or once that is done, saves. One attempt runs at a time, and each arranges the next. */
    private void attempt() {
        if (!started || busy || closed) {
            return;
        }
        busy = true;
        loop.owner().cancelTimer(nextAttempt);
        boolean saving = loaded;
        long patience = after(proven ? timing.stallMs() : timing.openMs(), () -> {
            stalled();
            openFromLatch();
        });
        (saving ? save() : load()).onComplete(outcome -> {
            busy = false;
            boolean inTime = loop.owner().cancelTimer(patience);
            if (outcome.failed()) {
                fail(String.valueOf(outcome.cause().getMessage()));
                openFromLatch();
                attemptAfter(timing.retryMs());
            } else if (!saving) {
                attempt();
            } else if (!inTime) {
                attemptAfter(timing.retryMs()); // a disk has recovered only when it is quick again
            } else {
                proven = true;
                attemptAfter(timing.probeMs());
                if (outbox.hasUnsaved()) {
                    attempt();
                }
                health.works();
            }
        });
    }

    private void attemptAfter(long delayMs) {
        if (!closed) {
            nextAttempt = after(delayMs, this::attempt);
        }
    }

    /** Opening the database is slow and comes first, so that a latch which is still unread by then has hung. */
    private Future<Void> load() {
        return disk.run(() -> database.read(connection -> true))
                .transform(usable -> latchedInTime()
                        .compose(events -> usable.succeeded()
                                ? disk.run(() -> database.read(connection -> EventTables.load(connection, events)))
                                : Future.failedFuture(usable.cause())))
                .compose(contents -> {
                    restore(contents.without(fromLatch));
                    return Future.succeededFuture();
                });
    }

    private Future<List<Event>> latchedInTime() {
        Promise<List<Event>> inTime = Promise.promise();
        long patience = after(timing.stallMs(), () -> {
            health.notice(dataDir.resolve(Latch.FILE_NAME) + " has stalled; the card may be wearing out");
            inTime.tryComplete(List.of());
        });
        latched.onSuccess(events -> {
            loop.owner().cancelTimer(patience);
            inTime.tryComplete(events);
        });
        return inTime.future();
    }

    private void openFromLatch() {
        if (opened.future().isComplete()) {
            return;
        }
        Map<String, Event> lastByIncident = new LinkedHashMap<>();
        for (Event event : latched.succeeded() ? latched.result() : List.<Event>of()) {
            outbox.add(event);
            lastByIncident.put(event.incident(), event);
        }
        fromLatch = lastByIncident.keySet();
        opened.complete(lastByIncident.values().stream()
                .filter(event -> !event.isFinal())
                .toList());
    }

    private void restore(Contents contents) {
        if (loaded) {
            return;
        }
        loaded = true;
        outbox.restore(contents);
        contents.unfinished().forEach(this::latch); // the latch may be new, or have been damaged
        if (contents.unreadable() > 0) {
            health.notice(contents.unreadable() + " damaged events in " + dataDir + " were skipped");
        }
        if (!opened.tryComplete(contents.unfinished()) && !closed) {
            listener.openedLate(contents.unfinished());
        }
    }

    private Future<Void> save() {
        Batch batch = outbox.unsaved();
        Future<Batch> saved = disk.run(() -> database.transact(connection -> EventTables.save(connection, batch)));
        if (batch.changesAnAlarm()) {
            // Neither the buzzer nor the uplink waits for this.
            disk.run(Executors.callable(database::emptyLog));
        }
        return saved.compose(written -> {
            outbox.saved(written);
            if (!outbox.hasUnsaved()) {
                latch.forgetEnded();
            }
            return Future.succeededFuture();
        });
    }

    private void replaced(String loss) {
        outbox.forgetSaved();
        health.notice(loss);
        attempt();
    }

    private void stalled() {
        fail("the disk that holds " + dataDir + " has stalled; the card may be wearing out");
    }

    private void fail(String cause) {
        health.fail(cause);
        outbox.releaseHeld();
    }

    private long after(long delayMs, Runnable action) {
        return loop.owner().setTimer(delayMs, id -> action.run());
    }
}
