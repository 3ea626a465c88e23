package org.strokewatch.gateway.provider;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Decides when the status is worth sending: within a second of a change that matters, and as a heartbeat in any case.
 * It runs on real time even when the gateway does not. Event loop only.
 */
final class StatusPublisher {
    private static final int HEARTBEAT_S = 30;

    private final Supplier<JsonObject> status;
    private final Consumer<JsonObject> send;
    private List<Object> lastGist = List.of();
    private int quietS;
    private long timer = -1;

    StatusPublisher(Supplier<JsonObject> status, Consumer<JsonObject> send) {
        this.status = status;
        this.send = send;
    }

    void start(Vertx vertx) {
        lastGist = List.of();
        timer = vertx.setPeriodic(0, 1000, id -> look());
    }

    void stop(Vertx vertx) {
        vertx.cancelTimer(timer);
    }

    private void look() {
        JsonObject now = status.get();
        List<Object> gist = gist(now);
        if (!gist.equals(lastGist) || ++quietS >= HEARTBEAT_S) {
            lastGist = gist;
            quietS = 0;
            send.accept(now);
        }
    }

    /** The status without what changes all the time. */
    private static List<Object> gist(JsonObject status) {
        JsonObject wrists = status.getJsonObject("wrists");
        return List.of(
                status.getString("state"),
                status.getBoolean("buzzer"),
                status.getBoolean("stroke_watch"),
                status.getJsonArray("incidents").size(),
                status.getJsonArray("faults").stream()
                        .map(fault -> ((JsonObject) fault).getString("message"))
                        .toList(),
                String.valueOf(wrists.getJsonObject("left").getString("activity")),
                String.valueOf(wrists.getJsonObject("right").getString("activity")));
    }
}
