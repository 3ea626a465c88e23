package org.strokewatch.gateway.history;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gathers the sheet for paramedics. Without a disk it has all that this run remembers. Event loop only. */
final class Handover {
    private static final long HOUR_S = 3600;
    /** An alarm that was resolved longer ago is not what the paramedics have come for. */
    private static final long RECENT_S = 24 * HOUR_S;
    /** Further back, the movement around the alarm would be too small to read. */
    private static final long LONGEST_S = 12 * HOUR_S;

    private static final long STEP_S = 300;
    /** As many bars as a phone can show. */
    private static final long STEPS = 96;

    private Handover() {}

    /** @param id the incident that is asked for; without one, the one that matters now, if any */
    static Future<JsonObject> of(Journal journal, ZoneId zone, @Nullable String id, Span kept) {
        Stamp now = journal.now();
        Span searched = id == null ? new Span(now.wallS() - 2 * RECENT_S, now.wallS() + 1) : kept;
        return journal.episodes(searched).compose(episodes -> {
            Optional<Episode> subject = id == null
                    ? mostPressing(episodes.rows(), now)
                    : episodes.rows().stream()
                            .filter(each -> each.isIncident() && each.id().equals(id))
                            .findAny();
            Span wanted = subject.map(each -> around(each, now.wallS()))
                    .orElse(new Span(now.wallS() - LONGEST_S / 2, now.wallS()));
            long stepS = STEP_S * (1 + (wanted.toS() - wanted.fromS()) / (STEP_S * STEPS));
            Span span = new Span(wanted.fromS() / stepS * stepS, (wanted.toS() / stepS + 1) * stepS);
            // A disk that has just given nothing is not waited for twice.
            Future<Journal.Found<MinuteRow>> found =
                    episodes.whole() ? journal.minutes(span) : Future.succeededFuture(journal.remembered(span));
            return found.map(minutes -> {
                Wording wording = new Wording(zone, now.wallS());
                List<Episode> others = episodes.rows().stream()
                        .filter(each -> subject.filter(each::equals).isEmpty())
                        .toList();
                return new JsonObject()
                        .put("whole", minutes.whole())
                        .put(
                                "incident",
                                subject.map(each -> describe(each, now, wording))
                                        .orElse(null))
                        .put("totals", wording.totals(minutes.rows(), span))
                        .put("steps", wording.series(minutes.rows(), span, stepS))
                        .put("episodes", wording.episodes(others, span));
            });
        });
    }

    /**
     * Open alarms come first, then a weak arm that a person found real, then running checks, then other recent alarms.
     * People end an alarm to stop its reminders, and what follows a stroke must not push its onset off the sheet. Among
     * the last, those found false come last, and the latest counts.
     */
    private static Optional<Episode> mostPressing(List<Episode> episodes, Stamp now) {
        Predicate<Episode> open = each -> each.isIncident() && !each.isOver();
        Predicate<Episode> recent =
                each -> each.isAlarm() && Math.abs(ageS(each, now) - each.latestAfterS()) < RECENT_S;
        Predicate<Episode> confirmed = each -> isWeakArm(each) && each.outcome().equals("real");
        return first(episodes, open.and(Episode::isAlarm))
                .or(() -> first(episodes, recent.and(confirmed)))
                .or(() -> first(episodes, open))
                .or(() -> episodes.stream()
                        .filter(recent)
                        .max(Comparator.comparing(
                                        (Episode each) -> !each.outcome().equals("false"))
                                .thenComparing(each -> each.stamp().wallS())));
    }

    /** A weak arm comes before a fall, and the earliest onset counts. */
    private static Optional<Episode> first(List<Episode> episodes, Predicate<Episode> among) {
        return episodes.stream()
                .filter(among)
                .min(Comparator.comparing((Episode each) -> !isWeakArm(each))
                        .thenComparing(each -> each.stamp().wallS()));
    }

    private static boolean isWeakArm(Episode episode) {
        return episode.kind().equals("arm_weakness");
    }

    private static Span around(Episode episode, long nowS) {
        long sinceS = episode.stamp().wallS();
        Long normalBeforeS = episode.normalBeforeS();
        long leadS = Math.max(4 * HOUR_S, normalBeforeS == null ? 0 : normalBeforeS + 2 * HOUR_S);
        boolean recent = nowS >= sinceS && nowS - sinceS < LONGEST_S;
        return new Span(sinceS - Math.min(leadS, LONGEST_S), recent ? nowS : sinceS + HOUR_S);
    }

    /** The age is left out when a restart and a doubtful clock lie between then and now. */
    private static JsonObject describe(Episode episode, Stamp now, Wording wording) {
        boolean known = episode.stamp().run() == now.run() || (episode.stamp().trusted() && now.trusted());
        long ageS = ageS(episode, now);
        return wording.episode(episode).put("age_s", known && ageS >= 0 ? Long.valueOf(ageS) : null);
    }

    private static long ageS(Episode episode, Stamp now) {
        Stamp then = episode.stamp();
        return then.run() == now.run() ? now.startS() - then.startS() : now.wallS() - then.wallS();
    }
}
