package org.strokewatch.provider.intake;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.strokewatch.web.RateLimiter;

/** Counts the messages that were not stored, and logs a few for each home and a few more in all. One thread. */
final class Refusals {
    private final RateLimiter each;
    private final RateLimiter inAll;
    private final Consumer<String> log;
    private final LongAdder count = new LongAdder();
    private long unlogged;

    Refusals(LongSupplier nanoTime, Consumer<String> log) {
        each = new RateLimiter(3, Duration.ofMinutes(1), nanoTime);
        inAll = new RateLimiter(30, Duration.ofSeconds(2), nanoTime);
        this.log = log;
    }

    void add(String home, String leaf, Throwable why) {
        count.increment();
        if (!each.allow(home) || !inAll.allow("")) {
            unlogged++;
            return;
        }
        String line = "Refused a message of " + home + " on " + leaf + ": " + why.getMessage()
                + (unlogged == 0 ? "" : " (" + unlogged + " more refusals were not logged)");
        log.accept(line.replaceAll("\\p{Cc}", "?"));
        unlogged = 0;
    }

    /** Any thread. */
    long count() {
        return count.sum();
    }
}
