package org.strokewatch.gateway.provider;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.strokewatch.gateway.status.Status;
import org.strokewatch.gateway.status.StatusJson;
import org.strokewatch.safety.fault.Fault;
import org.strokewatch.safety.monitor.Watch;

/**
 * Decides when the status is worth sending: within a second of a change that matters, and as a heartbeat in any case.
 * It runs on real time even when the gateway does not. Event loop only.
 */
final class StatusPublisher {
    private static final int HEARTBEAT_S = 30;

    private final Supplier<Status> status;
    private final Consumer<JsonObject> send;
    private List<Object> lastGist = List.of();
    private int quietS;
    private long timer = -1;

    StatusPublisher(Supplier<Status> status, Consumer<JsonObject> send) {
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
        Status now = status.get();
        List<Object> gist = gist(now);
        if (!gist.equals(lastGist) || ++quietS >= HEARTBEAT_S) {
            lastGist = gist;
            quietS = 0;
            send.accept(StatusJson.of(now));
        }
    }

    /** The status without what changes all the time. */
    private static List<Object> gist(Status status) {
        Watch watch = status.watch();
        return List.of(
                watch.mode(),
                status.buzzer(),
                watch.strokeWatch(),
                watch.incidents().size(),
                watch.faults().stream().map(Fault::message).toList(),
                watch.left().activity(),
                watch.right().activity());
    }
}
