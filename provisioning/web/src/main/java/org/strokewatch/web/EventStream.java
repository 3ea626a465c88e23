package org.strokewatch.web;

import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Server-sent events that each carry the whole present state, at a steady pace. Each is thus also the heartbeat, and
 * one that is skipped for a slow reader is not missed. It costs nothing while nobody listens. Event loop only.
 */
public final class EventStream implements Handler<RoutingContext> {
    /** Past this many readers the oldest goes: that is likely a phone that left the house without a word. */
    public static final int MAX_READERS = 32;

    private final Vertx vertx;
    private final long periodMs;
    private final Supplier<JsonObject> state;
    private final Predicate<RoutingContext> admitted;
    private final List<RoutingContext> readers = new ArrayList<>();
    private long timer = -1;

    /** @param admitted asked before each event, so that a stream ends with its reader's session */
    public EventStream(Vertx vertx, long periodMs, Supplier<JsonObject> state, Predicate<RoutingContext> admitted) {
        this.vertx = vertx;
        this.periodMs = periodMs;
        this.state = state;
        this.admitted = admitted;
    }

    @Override
    public void handle(RoutingContext reader) {
        if (readers.size() == MAX_READERS) {
            drop(readers.get(0));
        }
        if (readers.isEmpty()) {
            timer = vertx.setPeriodic(periodMs, id -> send());
        }
        readers.add(reader);
        reader.addEndHandler(ended -> forget(reader));
        reader.response()
                .setChunked(true)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream")
                .write(event());
    }

    /** Sends the state now. */
    public void send() {
        if (readers.isEmpty()) {
            return;
        }
        String event = event();
        for (RoutingContext reader : List.copyOf(readers)) {
            if (reader.response().closed() || !admitted.test(reader)) {
                drop(reader);
            } else if (!reader.response().writeQueueFull()) {
                reader.response().write(event);
            }
        }
    }

    private String event() {
        return "data: " + state.get().encode() + "\n\n";
    }

    private void drop(RoutingContext reader) {
        forget(reader);
        reader.request().connection().close();
    }

    private void forget(RoutingContext reader) {
        if (readers.remove(reader) && readers.isEmpty()) {
            vertx.cancelTimer(timer);
        }
    }
}
