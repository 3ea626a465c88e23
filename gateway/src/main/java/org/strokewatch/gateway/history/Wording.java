package org.strokewatch.gateway.history;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times, episodes and series as JSON. Times are the home's own with their offset, so no reader needs its zone. */
record Wording(ZoneId zone, long nowS) {
    String time(long unixS) {
        return Instant.ofEpochSecond(unixS).atZone(zone).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
    }

    JsonObject totals(List<MinuteRow> rows, Span span) {
        return JsonObject.of("from", time(span.fromS()), "to", time(span.toS())).mergeIn(Totals.of(rows, span, nowS));
    }

    /** Totals for each step of the span. Gaps are there too. */
    JsonArray series(List<MinuteRow> rows, Span span, long stepS) {
        JsonArray steps = new JsonArray();
        for (long fromS = span.fromS(); fromS < span.toS(); fromS += stepS) {
            steps.add(totals(rows, new Span(fromS, Math.min(fromS + stepS, span.toS()))));
        }
        return steps;
    }

    JsonObject episode(Episode episode) {
        long sinceS = episode.stamp().wallS();
        Long beforeS = episode.normalBeforeS();
        return new JsonObject()
                .put("since", time(sinceS))
                .put("ended", episode.isOver() ? time(sinceS + episode.latestAfterS()) : null)
                .put("kind", episode.kind())
                .put("side", episode.side())
                .put("state", episode.state())
                .put("check", episode.isFault() ? null : episode.detail())
                .put("cause", episode.isFault() ? episode.detail() : null)
                .put("alarm", after(sinceS, episode.alarmAfterS()))
                .put("last_normal", beforeS == null ? null : time(sinceS - beforeS))
                .put("asleep", episode.asleep())
                .put("outcome", episode.outcome().isEmpty() ? null : episode.outcome())
                .put("incident", episode.id())
                .put("clock_trusted", episode.stamp().trusted());
    }

    JsonArray episodes(List<Episode> episodes, Span span) {
        return new JsonArray(episodes.stream()
                .filter(episode -> episode.fallsIn(span))
                .map(this::episode)
                .toList());
    }

    private @Nullable String after(long sinceS, @Nullable Long afterS) {
        return afterS == null ? null : time(sinceS + afterS);
    }
}
