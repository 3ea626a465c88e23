package org.strokewatch.gateway.uplink;

import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import org.strokewatch.messages.Event;

/**
 * Learns which messages cost the connection, so that one which the broker will never take holds back no alarm. In MQTT
 * 3.1.1 a broker can reject a message only by hanging up. Times are monotonic milliseconds. No I/O, thread or clock.
 */
final class Rejections {
    /** One connection may break under any message by chance. So many in a row, and it is sent in a lesser form. */
    private static final int LESSER = 3;

    /** And so many, and it is held back, unless it concerns an alarm. */
    private static final int HELD = 5;

    /** Then it gets one more try. For Home Assistant the status is the alarm, so this is no longer than a heartbeat. */
    private static final long HELD_MS = 30_000;

    /** Then the message is tried whole again, in case the broker has been mended. */
    static final long FORGET_MS = 600_000;

    private record Losses(int count, long lastMs) {}

    /** By an event's id, or by the topic of any other message. */
    private final Map<String, Losses> losses = new HashMap<>();

    void lostUnder(String key, long nowMs) {
        losses.merge(key, new Losses(1, nowMs), (before, one) -> new Losses(before.count() + 1, nowMs));
    }

    /** The broker took it. If that was in its lesser form, it stays so. */
    void taken(String key) {
        losses.computeIfPresent(key, (same, before) -> isLesser(key) ? new Losses(LESSER, before.lastMs()) : null);
    }

    void age(long nowMs) {
        losses.replaceAll((key, each) ->
                each.count() >= HELD && nowMs - each.lastMs() >= HELD_MS ? new Losses(HELD - 1, each.lastMs()) : each);
        losses.values().removeIf(each -> nowMs - each.lastMs() >= FORGET_MS);
    }

    boolean isSuspect(String key) {
        return count(key) > 0;
    }

    boolean isLesser(String key) {
        return count(key) >= LESSER;
    }

    boolean isHeld(String key) {
        return count(key) >= HELD;
    }

    boolean holdsAny() {
        return losses.keySet().stream().anyMatch(this::isHeld);
    }

    boolean mayGo(Event event) {
        return event.concernsAlarm() || !isHeld(event.id());
    }

    /** An event's lesser form lacks the detector's prose, which is its only part of any length. */
    JsonObject form(Event event) {
        JsonObject json = event.toJson();
        return isLesser(event.id()) && json.containsKey("evidence")
                ? json.copy().put("evidence", "")
                : json;
    }

    private int count(String key) {
        Losses known = losses.get(key);
        return known == null ? 0 : known.count();
    }
}
