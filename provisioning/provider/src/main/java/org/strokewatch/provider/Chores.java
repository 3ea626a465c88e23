package org.strokewatch.provider;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Jobs that repeat, each run after the last has ended. A spell of failures is logged once. Event loop only. */
final class Chores {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final Vertx vertx;
    private final Map<String, Long> timers = new HashMap<>();
    private boolean stopped;

    Chores(Vertx vertx) {
        this.vertx = vertx;
    }

    /** Runs it now and after each pause. The future succeeds when the first run has ended, well or not. */
    Future<Void> every(Duration pause, String name, Supplier<Future<Void>> job) {
        return run(pause, name, job, false);
    }

    void stop() {
        stopped = true;
        timers.values().forEach(vertx::cancelTimer);
    }

    private Future<Void> run(Duration pause, String name, Supplier<Future<Void>> job, boolean failing) {
        return Future.succeededFuture().compose(now -> job.get()).transform(result -> {
            if (!stopped) {
                if (result.failed() && !failing) {
                    LOG.warn(
                            "{} failed, and will be tried again: {}",
                            name,
                            result.cause().getMessage());
                } else if (result.succeeded() && failing) {
                    LOG.info("{} works again", name);
                }
                timers.put(name, vertx.setTimer(pause.toMillis(), due -> run(pause, name, job, result.failed())));
            }
            return Future.succeededFuture();
        });
    }
}
