package org.strokewatch.web;

import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;

/**
 * Checks the passwords that requests bring, at a limited rate. Hashing has one thread of its own, so that a flood of
 * guesses takes one core at most and delays nothing else. Event loop only.
 */
public final class PasswordCheck {
    private static final int BURST = 5;
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    /** More than one client's burst, so that no one client can fill the queue. */
    private static final int MAX_WAITING = 12;

    private final RateLimiter tries = new RateLimiter(BURST, INTERVAL, System::nanoTime);
    private final WorkerExecutor hasher;
    private int waiting;

    public PasswordCheck(Vertx vertx) {
        hasher = vertx.createSharedWorkerExecutor("password", 1);
    }

    /** Runs {@code admit}, which ends the request, if the password is right. Otherwise refuses with 401 or 429. */
    public void check(RoutingContext request, PasswordHash hash, String password, Runnable admit) {
        String client = request.request().connection().remoteAddress().hostAddress();
        if (waiting >= MAX_WAITING || !tries.allow(client)) {
            request.response().putHeader("Retry-After", String.valueOf(INTERVAL.toSeconds()));
            Guard.refuse(request, 429, "Too many tries. Wait a minute.");
            return;
        }
        waiting++;
        hasher.executeBlocking(() -> hash.matches(password), false).onComplete(right -> {
            waiting--;
            if (Boolean.TRUE.equals(right.result())) {
                tries.refund(client);
                admit.run();
            } else {
                Guard.refuse(request, 401, "That is not the password.");
            }
        });
    }
}
