package org.strokewatch.provider.intake;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.slf4j.LoggerFactory;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.Topics;
import org.strokewatch.provider.database.Database;
import org.strokewatch.provider.homes.Links;
import org.strokewatch.provider.homes.Status;
import org.strokewatch.provider.incidents.Events;
import org.strokewatch.web.RateLimiter;

/**
 * Where every message of a home comes in: it is limited, checked and stored, and an event is then answered with its
 * receipt. Each home has allowances of its own, and its alarms have one apart. Event loop only.
 */
public final class Intake {
    /** Sends a receipt to a home. One that is lost makes the gateway send the event again. */
    @FunctionalInterface
    public interface Receipts {
        Future<Void> send(String home, Receipt receipt);
    }

    private final Database database;
    private final EventQueue events;
    private final StatusQueue statuses;
    private final Receipts receipts;
    private final BiFunction<String, Buffer, Future<?>> reports;
    private final Refusals refusals;
    private final RateLimiter alarmRate;
    private final RateLimiter eventRate;
    private final RateLimiter statusRate;
    private final RateLimiter reportRate;

    public Intake(
            Database database,
            Events events,
            Links links,
            Receipts receipts,
            BiFunction<String, Buffer, Future<?>> reports) {
        this(database, events, links, receipts, reports, System::nanoTime, LoggerFactory.getLogger(Intake.class)::warn);
    }

    Intake(
            Database database,
            Events events,
            Links links,
            Receipts receipts,
            BiFunction<String, Buffer, Future<?>> reports,
            LongSupplier nanoTime,
            Consumer<String> log) {
        this.database = database;
        this.events = new EventQueue(database, events);
        this.statuses = new StatusQueue(database, links);
        this.receipts = receipts;
        this.reports = reports;
        refusals = new Refusals(nanoTime, log);
        alarmRate = new RateLimiter(100, Duration.ofSeconds(1), nanoTime);
        eventRate = new RateLimiter(2_100, Duration.ofSeconds(1), nanoTime); // a full outbox holds 2,000
        statusRate = new RateLimiter(100, Duration.ofMillis(200), nanoTime); // a gateway sends one a second at most
        reportRate = new RateLimiter(60, Duration.ofMillis(500), nanoTime);
    }

    /**
     * Completes when the message has been dealt with, and fails if it was not stored. The reason has been logged.
     *
     * @param retained whether the broker replayed it from its store. That may be days old, so only an event counts.
     */
    public Future<Void> take(String home, String leaf, Buffer payload, boolean retained) {
        if (retained && !leaf.equals(Topics.EVENTS)) {
            return Future.succeededFuture();
        }
        Future<Void> taken;
        try {
            taken = switch (leaf) {
                case Topics.EVENTS -> takeEvent(home, payload);
                case Topics.STATUS -> takeStatus(home, payload);
                case Topics.REPORTS ->
                    reportRate.allow(home) ? reports.apply(home, payload).mapEmpty() : tooMany();
                default -> Future.failedFuture("the provider does not read this topic");
            };
        } catch (RuntimeException e) {
            taken = Future.failedFuture(e);
        }
        return taken.onFailure(why -> refusals.add(home, leaf, why));
    }

    /** How many messages this copy has not stored as they came. Any thread. */
    public long refused() {
        return refusals.count();
    }

    private Future<Void> takeEvent(String home, Buffer payload) {
        Event event;
        try {
            event = Payloads.event(payload);
        } catch (IllegalArgumentException e) {
            return Payloads.standIn(payload, String.valueOf(e.getMessage()), database.now())
                    .map(standIn -> store(home, standIn))
                    .orElseGet(Future::succeededFuture)
                    .transform(stored -> Future.failedFuture(e));
        }
        return store(home, event);
    }

    private Future<Void> store(String home, Event event) {
        if (!(event.concernsAlarm() ? alarmRate : eventRate).allow(home)) {
            return tooMany();
        }
        return events.store(home, event).onSuccess(committed -> receipts.send(home, new Receipt(List.of(event.id()))));
    }

    private Future<Void> takeStatus(String home, Buffer payload) {
        return statusRate.allow(home)
                ? statuses.store(Status.parse(home, database.now(), Payloads.object(payload)))
                : tooMany();
    }

    private static Future<Void> tooMany() {
        return Future.failedFuture("it sends faster than its allowance");
    }
}
