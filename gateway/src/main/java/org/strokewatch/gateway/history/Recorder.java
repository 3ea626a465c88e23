package org.strokewatch.gateway.history;

import io.vertx.core.Context;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.store.Store;
import org.strokewatch.messages.Event;
import org.strokewatch.safety.clock.Clock;
import org.strokewatch.safety.monitor.History;

/**
 * Keeps the history, and decides when it is written: every ten minutes as a rule, and at once around an incident. Event
 * loop only. It is called on the way to an alarm, so it never waits for the disk and never throws.
 */
public final class Recorder implements History {
    /** What a power cut may cost when nothing is happening. */
    private static final double BATCH_S = 600;
    /** The same around an incident, and the pause after a failed write. */
    private static final double URGENT_S = 30;
    /** Real time. An incident's own event has the disk to itself for this long. */
    private static final long YIELD_MS = 200;

    private static final long LOOK_MS = 5_000;
    private static final long STOP_MS = 3_000;

    /** The page's 90 days and the night that is under way, with one to spare. */
    private static final long MINUTE_LIMIT = 92 * 1440;
    /** A row with its two indexes in SQLite, rounded up. */
    static final long MINUTE_BYTES = 110;

    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

    private final Context loop;
    private final Clock clock;
    private final LongSupplier limitBytes;
    private final Journal journal;
    private final RecentMotion motion = new RecentMotion();
    private final Captures captures;
    private double savedS;
    private boolean urgent;
    private boolean stopped;
    private boolean complained;
    private long timer = -1;

    /** @param limitBytes the present limit on minutes and incidents' samples together */
    public Recorder(Context loop, Clock clock, Store store, Path data, LongSupplier limitBytes) {
        this.loop = loop;
        this.clock = clock;
        this.limitBytes = limitBytes;
        journal = new Journal(store, clock);
        captures = new Captures(loop, motion, new IncidentFolder(data, clock.virtual()));
    }

    /** Sets who hears why an incident's samples cannot be written, and nothing once they can again. */
    public void onSampleTrouble(Consumer<Optional<String>> listener) {
        captures.listener(listener);
    }

    public void start() {
        timer = loop.owner().setPeriodic(LOOK_MS, id -> guarded(this::saveIfDue));
    }

    /** Writes what is left, so call it before the store closes. Never fails, and gives up on a stalled disk. */
    public Future<Void> stop() {
        stopped = true;
        loop.owner().cancelTimer(timer);
        return flush().timeout(STOP_MS, TimeUnit.MILLISECONDS)
                .andThen(done -> captures.close())
                .otherwiseEmpty();
    }

    /** Takes the last events of what an earlier run left open. */
    public void restore(List<Event> unfinished) {
        unfinished.stream().filter(this::belongs).forEach(event -> guarded(() -> journal.restore(event)));
    }

    /** Takes each event as it is made. */
    public void event(Event event) {
        guarded(() -> {
            if (!belongs(event)) {
                return;
            }
            Episode episode = journal.note(event);
            if (episode.isIncident()) {
                captures.note(event, episode, clock.monotonicS());
                loop.owner().setTimer(YIELD_MS, id -> {
                    urgent = true;
                    guarded(this::saveIfDue);
                });
            }
        });
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        try {
            if (motion.add(side, timeS, x, y, z)) {
                saveIfDue(); // a replay may go through hours between two looks
            }
        } catch (RuntimeException e) {
            complain(e);
        }
    }

    @Override
    public void pressure(Side side, double timeS, double hectopascals) {
        guarded(() -> motion.addPressure(side, timeS, hectopascals));
    }

    @Override
    public void minute(Minute minute) {
        guarded(() -> journal.amend(minute.startS(), row -> row.plus(minute)));
    }

    @Override
    public void asymmetry(Asymmetry asymmetry) {
        long startS = Math.floorDiv((long) Math.ceil(asymmetry.endS()) - 1, 60) * 60;
        guarded(() -> journal.amend(startS, row -> row.with(asymmetry)));
    }

    Journal journal() {
        return journal;
    }

    /** Completes when all that has come so far is written, or has failed to be. */
    Future<Void> flush() {
        return Future.join(journal.saving(), captures.saving())
                .transform(earlier -> save())
                .mapEmpty();
    }

    /** A real gateway ends the incidents that a simulation left in its folder. They are no part of its history. */
    private boolean belongs(Event event) {
        return event.details().getBoolean("simulated", false) == clock.virtual();
    }

    private void saveIfDue() {
        double nowS = clock.monotonicS();
        journal.now();
        boolean failed = journal.saving().failed() || captures.saving().failed();
        boolean mending = journal.isStale() && !failed;
        double pauseS = failed || captures.wantsSamples(nowS) ? URGENT_S : BATCH_S;
        if (!stopped && (urgent || mending || nowS - savedS >= pauseS)) {
            // A write under way cannot hold what has come since, so another must follow it.
            urgent &= !journal.saving().isComplete() || !captures.saving().isComplete();
            save();
        }
    }

    private Future<?> save() {
        savedS = clock.monotonicS();
        long limit = limitBytes.getAsLong();
        long minutes = Math.min(MINUTE_LIMIT, limit / 2 / MINUTE_BYTES);
        if (captures.wantsSamples(savedS) && captures.saving().isComplete()) {
            motion.seal();
        }
        return Future.join(
                journal.saving().isComplete() ? journal.save(minutes) : journal.saving(),
                captures.save(savedS, limit - minutes * MINUTE_BYTES));
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            complain(e);
        }
    }

    private void complain(RuntimeException e) {
        if (!complained) {
            complained = true;
            LOG.error("The history failed; the watch goes on", e);
        }
    }
}
