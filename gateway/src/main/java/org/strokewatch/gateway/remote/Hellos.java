package org.strokewatch.gateway.remote;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;

/**
 * When to say hello on one connection, and what the answers show of the provider. Times are monotonic milliseconds. No
 * I/O, thread or clock.
 */
final class Hellos {
    /** One small read a minute for each home is what the provider pays for being known to be there. */
    static final long CALM_MS = 60_000;

    /** While an answer is missing, or an alarm waits to be acknowledged. */
    static final long EAGER_MS = 5_000;

    /** Four hellos in a row. The pace then falls to this, to spare a provider that is starting again. */
    static final long SILENT_MS = 20_000;

    /** How long after a hello a request in answer to it is obeyed. */
    static final long FRESH_MS = 60_000;

    /** However often the provider calls. */
    private static final long CLOSEST_MS = 500;

    private final Map<String, Long> sentMsById = new HashMap<>();
    private OptionalLong lastMs = OptionalLong.empty();
    private OptionalLong unansweredSinceMs = OptionalLong.empty();
    private boolean wanted;

    /** Makes the next hello due as soon as may be. */
    void want() {
        wanted = true;
    }

    boolean due(long nowMs, boolean alarmWaits) {
        long pauseMs;
        if (wanted) {
            pauseMs = CLOSEST_MS;
        } else if (alarmWaits) {
            pauseMs = EAGER_MS;
        } else if (unansweredSinceMs.isEmpty()) {
            pauseMs = CALM_MS;
        } else {
            pauseMs = silent(nowMs) ? SILENT_MS : EAGER_MS;
        }
        return lastMs.isEmpty() || nowMs - lastMs.getAsLong() >= pauseMs;
    }

    /** Notes that a hello is sent, and gives its id. */
    String next(long nowMs) {
        String id = "hello-" + UUID.randomUUID();
        sentMsById.values().removeIf(sentMs -> nowMs - sentMs > FRESH_MS);
        sentMsById.put(id, nowMs);
        lastMs = OptionalLong.of(nowMs);
        unansweredSinceMs = OptionalLong.of(unansweredSinceMs.orElse(nowMs));
        wanted = false;
        return id;
    }

    boolean isFresh(String id, long nowMs) {
        Long sentMs = sentMsById.get(id);
        return sentMs != null && nowMs - sentMs <= FRESH_MS;
    }

    void answered() {
        unansweredSinceMs = OptionalLong.empty();
    }

    boolean silent(long nowMs) {
        return nowMs - unansweredSinceMs.orElse(nowMs) >= SILENT_MS;
    }
}
