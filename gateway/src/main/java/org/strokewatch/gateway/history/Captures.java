package org.strokewatch.gateway.history;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.messages.Event;
import org.strokewatch.safety.bracelet.Bracelets;

/**
 * Decides which samples are kept for each incident, and has them written. It starts when the check does, so they are
 * safe before the alarm sounds. Event loop only. The files have a thread of their own, which has one write at a time: a
 * stalled disk holds up neither the outbox nor memory.
 */
final class Captures {
    /** Before both arms last moved normally, so that a detector that starts afresh first sees them healthy. */
    private static final long ARMS_LEAD_S = 3600;
    /** A fall takes seconds. The rest shows what the wearer was doing. */
    private static final long SUDDEN_LEAD_S = 600;
    /** After the check began, and again after the alarm did. */
    private static final long TAIL_S = 300;
    /** Once this much has been written in a day, checks wait to become alarms. The gateway may write 50 MB in all. */
    static final long DAILY_BYTES = 15_000_000;

    private static final long DAY_S = 86_400;
    /** More than this are open only on a disk that has failed. */
    private static final int OPEN_LIMIT = 32;

    private static final class Capture {
        final IncidentFolder.Draft draft = new IncidentFolder.Draft();
        final List<JsonObject> unsavedNotes = new ArrayList<>();
        double savedToS;
        double endS;
        boolean alarm;
        boolean over;
        boolean begun;
    }

    private final Context loop;
    private final RecentMotion motion;
    private final IncidentFolder folder;
    private final Map<String, Capture> open = new LinkedHashMap<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread writer = new Thread(task, "history");
        writer.setDaemon(true);
        return writer;
    });
    private Future<Void> saving = Future.succeededFuture();
    private long day;
    private long bytesToday;
    private boolean failing;
    private Consumer<Optional<String>> listener = problem -> {};

    Captures(Context loop, RecentMotion motion, IncidentFolder folder) {
        this.loop = loop;
        this.motion = motion;
        this.folder = folder;
    }

    void listener(Consumer<Optional<String>> next) {
        listener = next;
    }

    /** Takes a step of an incident. One from before a restart has its file already, and no samples here. */
    void note(Event event, Episode episode, double nowS) {
        if (event.step() == 1) {
            if (open.size() == OPEN_LIMIT) {
                open.values().stream().filter(each -> !each.alarm).findFirst().ifPresent(open.values()::remove);
            }
            if (open.size() < OPEN_LIMIT) {
                open.put(episode.id(), begin(episode, nowS));
            }
        }
        Capture capture = open.get(episode.id());
        if (capture == null) {
            return;
        }
        if (episode.isAlarm() && !capture.alarm) {
            capture.alarm = true;
            capture.endS = nowS + TAIL_S;
        }
        capture.over = episode.isOver();
        capture.unsavedNotes.clear(); // the latest tells all
        capture.unsavedNotes.add(
                event.toJson().put(KeptIncident.SINCE_S, episode.stamp().startS()));
    }

    private static Capture begin(Episode episode, double nowS) {
        Long normalBeforeS = episode.normalBeforeS();
        double armsLeadS = normalBeforeS == null ? RecentMotion.LENGTH_S : normalBeforeS + ARMS_LEAD_S;
        Capture capture = new Capture();
        capture.savedToS = episode.stamp().startS() - (episode.concernsArms() ? armsLeadS : SUDDEN_LEAD_S);
        capture.endS = nowS + TAIL_S;
        return capture;
    }

    /** Whether an incident still wants samples, which may come late. */
    boolean wantsSamples(double nowS) {
        return open.values().stream()
                .anyMatch(capture -> capture.savedToS < capture.endS && nowS < capture.endS + Bracelets.BACKLOG_S);
    }

    /** The write under way, or else the last one. */
    Future<Void> saving() {
        return saving;
    }

    /** Writes what is new, unless a write is under way. What fails stays for the next. */
    Future<Void> save(double nowS, long limitBytes) {
        if (saving.isComplete() && !open.isEmpty()) {
            if ((long) nowS / DAY_S != day) {
                day = (long) nowS / DAY_S;
                bytesToday = 0;
            }
            List<Capture> captures = new ArrayList<>(open.values());
            captures.sort((a, b) -> Boolean.compare(b.alarm, a.alarm));
            Future<Void> all = Future.succeededFuture();
            for (Capture capture : captures) {
                all = all.compose(done -> save(capture, nowS, limitBytes));
            }
            saving = all.andThen(outcome -> report(outcome.cause()));
        }
        return saving;
    }

    private void report(@Nullable Throwable failure) {
        if (failing != (failure != null)) {
            failing = !failing;
            listener.accept(Optional.ofNullable(failure).map(Captures::reason));
        }
    }

    private static String reason(Throwable failure) {
        return failure.getCause() == null ? failure.toString() : reason(failure.getCause());
    }

    private Future<Void> save(Capture capture, double nowS, long limitBytes) {
        List<Chunk> chunks = motion.between(capture.savedToS, capture.endS);
        List<JsonObject> notes = List.copyOf(capture.unsavedNotes);
        boolean alarm = capture.alarm;
        if ((chunks.isEmpty() && notes.isEmpty()) || (!alarm && !capture.begun && bytesToday >= DAILY_BYTES)) {
            if (capture.over && nowS > capture.endS + Bracelets.BACKLOG_S) {
                open.values().remove(capture);
            }
            return Future.succeededFuture();
        }
        CompletableFuture<Long> written = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return folder.append(capture.draft, notes, chunks, alarm, limitBytes);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                thread);
        return Future.fromCompletionStage(written, loop)
                .onSuccess(bytes -> {
                    bytesToday += bytes;
                    capture.begun = true;
                    capture.unsavedNotes.removeAll(notes);
                    chunks.forEach(chunk -> capture.savedToS = Math.max(capture.savedToS, chunk.toS()));
                })
                .mapEmpty();
    }

    void close() {
        open.clear();
        thread.shutdown();
    }
}
