package org.strokewatch.gateway.uplink;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.strokewatch.messages.Event;

/**
 * The events that were sent on this connection and lack the provider's receipt, and when each is due again. Times are
 * monotonic milliseconds. No I/O, thread or clock.
 */
final class Receipts {
    /** A provider that works answers within a second. An alarm's events are resent at this pace for ever. */
    static final long RESEND_MS = 5_000;

    /** Other events wait twice as long each time, up to this, so that those which are never taken cost little. */
    static final long LONGEST_MS = 600_000;

    /** How many other events go without a receipt in one {@link #RESEND_MS}: a backlog is not poured into a void. */
    static final int WINDOW = 16;

    /** Six tries. */
    static final long OVERDUE_MS = 30_000;

    private record Sent(Event event, long firstMs, long lastMs, long pauseMs) {}

    private final Map<String, Sent> sentById = new HashMap<>();

    /** Which events may be sent now. */
    Predicate<Event> due(long nowMs) {
        boolean room = sentById.values().stream()
                        .filter(sent -> !sent.event().concernsAlarm() && nowMs - sent.lastMs() < RESEND_MS)
                        .count()
                < WINDOW;
        return event -> {
            Sent sent = sentById.get(event.id());
            return (room || event.concernsAlarm()) && (sent == null || nowMs - sent.lastMs() >= sent.pauseMs());
        };
    }

    void sent(Event event, long nowMs) {
        sentById.merge(event.id(), new Sent(event, nowMs, nowMs, RESEND_MS), (before, fresh) -> {
            long pauseMs = event.concernsAlarm() ? RESEND_MS : Math.min(2 * before.pauseMs(), LONGEST_MS);
            return new Sent(event, before.firstMs(), nowMs, pauseMs);
        });
    }

    /** The event that a receipt names, unless it has had one already. */
    Optional<Event> received(String id) {
        return Optional.ofNullable(sentById.remove(id)).map(Sent::event);
    }

    boolean alarmOverdue(long nowMs) {
        return sentById.values().stream()
                .anyMatch(sent -> sent.event().raisesAlarm() && nowMs - sent.firstMs() >= OVERDUE_MS);
    }

    /** Forgets the events that have left the outbox in another way. */
    void keepOnly(Predicate<String> waits) {
        sentById.keySet().removeIf(waits.negate());
    }

    /** Makes every event due. */
    void startAfresh() {
        sentById.clear();
    }
}
