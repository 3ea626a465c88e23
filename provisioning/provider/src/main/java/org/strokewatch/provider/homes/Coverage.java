package org.strokewatch.provider.homes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.strokewatch.provider.database.Sql;

/**
 * The time in which a home is known to have watched both arms, summed by UTC day. The stretch between two statuses
 * counts if the first said so and the second came in time. What the provider did not hear does not count.
 */
final class Coverage {
    private static final long DAY_MS = 86_400_000;
    private static final int DAYS = 7;
    private static final long SHORTEST_MS = 60_000;

    /** One heartbeat of 30 s may be lost, and the next be late. */
    private static final long LONGEST_GAP_MS = 75_000;

    private static final String ADD = """
            INSERT INTO coverage SELECT id, ?, ? - seen_ms FROM home
            WHERE id = ? AND watching = 1 AND seen_ms BETWEEN ? AND ?
            ON CONFLICT (home_id, day) DO UPDATE SET watched_ms = coverage.watched_ms + excluded.watched_ms""";

    private Coverage() {}

    /** Call it before the statuses are stored. */
    static void add(Sql sql, List<Status> statuses) {
        sql.batch(
                ADD,
                statuses.stream()
                        .map(s -> new Object[] {
                            s.atMs() / DAY_MS, s.atMs(), s.homeId(), s.atMs() - LONGEST_GAP_MS, s.atMs()
                        })
                        .toList());
    }

    static long firstDay(long nowMs) {
        return nowMs / DAY_MS - (DAYS - 1);
    }

    static @Nullable Double share(long watchedMs, long firstSeenMs, long untilMs, long nowMs) {
        long spanMs = untilMs - Math.max(firstSeenMs, firstDay(nowMs) * DAY_MS);
        return spanMs < SHORTEST_MS ? null : Math.min(1, (double) watchedMs / spanMs);
    }
}
