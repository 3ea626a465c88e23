package org.strokewatch.gateway.history;

import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.strokewatch.gateway.store.Store;
import org.strokewatch.messages.Event;
import org.strokewatch.safety.clock.Clock;

/**
 * Minutes and episodes: the latest in memory, and all of them in the store. Memory holds the truth and the disk follows
 * it, so a read gives the last day even when the disk gives nothing. Event loop only.
 */
final class Journal {
    private static final int REMEMBERED_MINUTES = 1500;
    private static final int REMEMBERED_EPISODES = 500;
    /** How much of a run is dated anew in one transaction. */
    private static final long REDATED_AT_ONCE_S = 86_400;
    /** As long as the store waits before it calls the disk stalled. */
    private static final long PATIENCE_MS = 2_000;
    /** An alarm's write may have to wait behind this many reads. */
    private static final int READS_AT_ONCE = 6;

    /** @param whole false if the disk gave nothing, and these are from memory alone */
    record Found<T>(List<T> rows, boolean whole) {}

    private final Store store;
    private final Dating dating;
    private final HistoryTables tables;
    private final Stamp start;
    private final TreeMap<Long, MinuteRow> minutes = new TreeMap<>();
    private final Map<String, Episode> episodes = new LinkedHashMap<>();
    private final Map<Long, MinuteRow> unsavedMinutes = new TreeMap<>();
    private final Map<String, Episode> unsavedEpisodes = new LinkedHashMap<>();
    private Future<Void> saving = Future.succeededFuture();
    /** The stored rows of this run from before this monotonic time may have a stale date. */
    private long staleBeforeS = Long.MIN_VALUE;

    private int reads;

    Journal(Store store, Clock clock) {
        this.store = store;
        dating = new Dating(clock);
        tables = new HistoryTables(clock.virtual());
        start = dating.now();
    }

    boolean simulated() {
        return tables.simulated();
    }

    /** The present moment. Asking brings every date up to it. */
    Stamp now() {
        if (dating.update()) {
            minutes.replaceAll((startS, row) -> row.at(dating.mend(row.stamp())));
            unsavedMinutes.replaceAll((startS, row) -> row.at(dating.mend(row.stamp())));
            episodes.replaceAll((id, episode) -> episode.at(dating.mend(episode.stamp())));
            unsavedEpisodes.replaceAll((id, episode) -> episode.at(dating.mend(episode.stamp())));
            staleBeforeS = dating.now().startS() + 1;
        }
        return dating.now();
    }

    void amend(long startS, UnaryOperator<MinuteRow> change) {
        now();
        MinuteRow row = change.apply(minutes.getOrDefault(startS, MinuteRow.empty(dating.at(startS))));
        minutes.put(startS, row);
        unsavedMinutes.put(startS, row);
        if (minutes.size() > REMEMBERED_MINUTES) {
            unsavedMinutes.remove(minutes.pollFirstEntry().getKey());
        }
    }

    /** Notes an event that has just been made, and returns how its episode now stands. */
    Episode note(Event event) {
        long nowS = now().startS();
        Episode episode = Episode.of(event);
        Episode earlier = episodes.get(episode.id());
        if (earlier != null) {
            episode = episode.after(earlier);
        } else if (event.step() == 1) {
            episode = episode.at(dating.at(nowS - episode.latestAfterS()));
        }
        remember(episode);
        return episode;
    }

    /** Takes the last event of an episode that an earlier run left open. */
    void restore(Event event) {
        if (!episodes.containsKey(event.incident())) {
            remember(Episode.of(event));
        }
    }

    private void remember(Episode episode) {
        episodes.put(episode.id(), episode);
        unsavedEpisodes.put(episode.id(), episode);
        if (episodes.size() > REMEMBERED_EPISODES) {
            episodes.values().stream()
                    .filter(Episode::isOver)
                    .min(Comparator.comparing(Episode::isAlarm))
                    .ifPresent(oldest -> {
                        episodes.remove(oldest.id());
                        unsavedEpisodes.remove(oldest.id());
                    });
        }
    }

    /** Whether stored rows wait for a better date. */
    boolean isStale() {
        return staleBeforeS != Long.MIN_VALUE;
    }

    /** The write under way, or else the last one. */
    Future<Void> saving() {
        return saving;
    }

    /** Writes what is new in one transaction. What fails stays for the next. No other write may be under way. */
    Future<Void> save(long minuteLimit) {
        Stamp now = now();
        List<MinuteRow> newMinutes = List.copyOf(unsavedMinutes.values());
        List<Episode> newEpisodes = List.copyOf(unsavedEpisodes.values());
        long staleToS = staleBeforeS;
        // The last slice has no lower end: an SOS may be older than the run that hears of it.
        long staleFromS = staleToS > start.startS() + REDATED_AT_ONCE_S ? staleToS - REDATED_AT_ONCE_S : Long.MIN_VALUE;
        saving = store.transact(connection -> {
                    if (simulated()) {
                        tables.overwriteSimulation(connection, start, now.wallS());
                    }
                    if (staleFromS < staleToS) {
                        tables.redate(connection, now, staleFromS, staleToS);
                    }
                    tables.saveMinutes(connection, newMinutes);
                    tables.saveEpisodes(connection, newEpisodes);
                    tables.prune(connection, minuteLimit);
                    return true;
                })
                .onSuccess(done -> {
                    staleBeforeS = staleBeforeS == staleToS ? staleFromS : staleBeforeS;
                    newMinutes.forEach(row -> unsavedMinutes.remove(row.stamp().startS(), row));
                    newEpisodes.forEach(episode -> unsavedEpisodes.remove(episode.id(), episode));
                })
                .mapEmpty();
        return saving;
    }

    /** The minutes that start in a span of about a day or less, by date. Never fails. */
    Future<Found<MinuteRow>> minutes(Span span) {
        return read(connection -> tables.minutes(connection, span)).map(stored -> withMemory(stored, span));
    }

    /** The same, without asking the disk. */
    Found<MinuteRow> remembered(Span span) {
        return withMemory(new Found<>(List.of(), false), span);
    }

    private Found<MinuteRow> withMemory(Found<MinuteRow> stored, Span span) {
        Span lived = new Span(start.wallS(), now().wallS());
        List<MinuteRow> rows = new ArrayList<>(minutes.values());
        for (MinuteRow row : stored.rows()) {
            Stamp stamp = row.stamp();
            boolean superseded = stamp.run() == start.run()
                    ? minutes.containsKey(stamp.startS())
                    : simulated() && lived.holds(stamp.wallS());
            if (!superseded) {
                rows.add(row.at(dating.mend(stamp)));
            }
        }
        rows.removeIf(row -> !span.holds(row.stamp().wallS()));
        rows.sort(Comparator.comparingLong(row -> row.stamp().wallS()));
        return new Found<>(rows, stored.whole());
    }

    /** At least the episodes that touch a span and those that are not over, by date. Never fails. */
    Future<Found<Episode>> episodes(Span span) {
        return read(connection -> tables.episodes(connection, span)).map(stored -> {
            Map<String, Episode> byId = new HashMap<>();
            stored.rows().forEach(episode -> byId.put(episode.id(), episode.at(dating.mend(episode.stamp()))));
            episodes.forEach((id, episode) -> byId.merge(id, episode, (old, latest) -> latest.after(old)));
            List<Episode> rows = new ArrayList<>(byId.values());
            rows.sort(Comparator.comparingLong(episode -> episode.stamp().wallS()));
            return new Found<>(rows, stored.whole());
        });
    }

    private <T> Future<Found<T>> read(Store.Work<List<T>> query) {
        Found<T> nothing = new Found<>(List.of(), false);
        if (reads >= READS_AT_ONCE) {
            return Future.succeededFuture(nothing);
        }
        reads++;
        return store.read(query)
                .andThen(done -> reads--)
                .timeout(PATIENCE_MS, TimeUnit.MILLISECONDS)
                .map(rows -> new Found<>(rows, true))
                .otherwise(nothing);
    }
}
