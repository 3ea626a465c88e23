package org.strokewatch.web;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Allows each client a burst of tries, and then one in each interval. One client's tries never count against another,
 * and a refused try costs nothing, so nobody can be locked out for long. One thread only.
 */
public final class RateLimiter {
    /** Bounds the memory. The client that has been quiet longest is forgotten first. */
    private static final int MAX_CLIENTS = 4_096;

    private final int burst;
    private final long intervalNanos;
    private final LongSupplier nanoTime;

    /** When each client will have its whole burst again. */
    private final Map<String, Long> restedAt = new LinkedHashMap<>(16, 0.75f, true);

    /** @param nanoTime a monotonic clock */
    public RateLimiter(int burst, Duration interval, LongSupplier nanoTime) {
        this.burst = burst;
        this.intervalNanos = interval.toNanos();
        this.nanoTime = nanoTime;
    }

    /** Counts a try, if the client has one left. */
    public boolean allow(String client) {
        long now = nanoTime.getAsLong();
        long owed = Math.max(0, restedAt.getOrDefault(client, now) - now) + intervalNanos;
        if (owed > burst * intervalNanos) {
            return false;
        }
        restedAt.put(client, now + owed);
        if (restedAt.size() > MAX_CLIENTS) {
            restedAt.remove(restedAt.keySet().iterator().next());
        }
        return true;
    }

    /** Gives back one try, which turned out well. */
    public void refund(String client) {
        restedAt.computeIfPresent(client, (key, time) -> time - intervalNanos);
    }
}
