package org.strokewatch.gateway.provider;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.status.Status;
import org.strokewatch.gateway.status.StatusJson;

/**
 * Decides when the status is worth sending: within a second of any news, and as a heartbeat in any case.
 * It runs on real time even when the gateway does not. Event loop only.
 */
final class StatusPublisher {
    private static final int HEARTBEAT_S = 30;

    /** After an event, so that the buzzer and the event itself go first. */
    private static final long SOON_MS = 100;

    private final Supplier<Status> status;
    private final Consumer<JsonObject> send;
    private @Nullable Status sent;
    private int quietS;
    private long timer = -1;
    private long soon = -1;

    StatusPublisher(Supplier<Status> status, Consumer<JsonObject> send) {
        this.status = status;
        this.send = send;
    }

    void start(Vertx vertx) {
        sent = null;
        timer = vertx.setPeriodic(0, 1000, id -> look(++quietS >= HEARTBEAT_S));
    }

    /** Looks in a moment, without waiting for the next second. */
    void lookSoon(Vertx vertx) {
        if (timer != -1 && soon == -1) {
            soon = vertx.setTimer(SOON_MS, id -> {
                soon = -1;
                look(false);
            });
        }
    }

    void stop(Vertx vertx) {
        vertx.cancelTimer(timer);
        vertx.cancelTimer(soon);
        timer = -1;
        soon = -1;
    }

    private void look(boolean heartbeatDue) {
        Status now = status.get();
        if (heartbeatDue || !now.equals(sent)) {
            sent = now;
            quietS = 0;
            send.accept(StatusJson.of(now));
        }
    }
}
