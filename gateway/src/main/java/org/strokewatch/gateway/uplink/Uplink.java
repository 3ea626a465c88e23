package org.strokewatch.gateway.uplink;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.gateway.store.Outbox;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.Report;
import org.strokewatch.messages.Topics;

/**
 * Carries the outbox and the status to the broker, and reconnects for ever. Every method, the listener's too, runs on
 * the event loop and never blocks.
 *
 * <p>One event is in flight at a time, so an alarm never queues behind a backlog in a socket. With one other message
 * beside it, that stays far below Paho's limit of ten, whose count lags its tokens (paho.mqtt.java#551).
 *
 * <p>With a plain broker, a PUBACK confirms an event and nothing is subscribed to. With a provider, only its
 * {@linkplain #take receipt} does.
 */
public final class Uplink {
    /** How long a stop waits for the broker, and then for the socket to close. */
    private static final long STOP_MS = 2_000;

    private static final int REPORT_LIMIT = 32;

    /** What the uplink tells the gateway. */
    public interface Listener {
        void connected();

        /** Comes when the link is lost or cannot be made, and again only if the cause changes. */
        void disconnected(String cause);

        /** The event is confirmed, and has left the outbox. */
        default void delivered(Event event) {}

        /** A message on one of {@link Topics#DOWN}, not yet checked. */
        default void arrived(String leaf, Buffer payload) {}
    }

    /**
     * @param firstRetryMs the longest pause after one failure; it doubles with each further one
     * @param longestRetryMs where the doubling ends
     * @param answerMs how long a PUBACK may take before the link counts as dead
     */
    record Timing(long firstRetryMs, long longestRetryMs, long answerMs) {
        static final Timing DEFAULT = new Timing(500, 10_000, 10_000);

        /** Between half and all of the pause, so that homes that lost one broker do not return in step. */
        long pauseMs(int failures) {
            long longest = Math.min(longestRetryMs, firstRetryMs << Math.min(failures, 20));
            return ThreadLocalRandom.current().nextLong(longest / 2, longest) + 1;
        }
    }

    private enum State {
        NEW,
        CONNECTING,
        CONNECTED,
        PAUSING,
        STOPPED
    }

    private final Context loop;
    private final BrokerSettings settings;
    private final Topics topics;
    private final Optional<Outbox> outbox;
    private final Listener listener;
    private final Timing timing;
    private final Receipts receipts = new Receipts();
    private final Queue<Report> reports = new ArrayDeque<>();
    private boolean twoWay;

    private State state = State.NEW;
    private @Nullable Link link;
    private long connectedAtNs;
    private int failures;
    private long retryTimer = -1;
    private @Nullable String reportedCause;
    private boolean eventInFlight;
    private boolean otherInFlight;
    private final Map<String, JsonObject> retained = new LinkedHashMap<>();
    private final Set<String> due = new LinkedHashSet<>();

    public Uplink(Context loop, BrokerSettings settings, Topics topics, Outbox outbox, Listener listener) {
        this(loop, settings, topics, outbox, listener, Timing.DEFAULT);
    }

    Uplink(Context loop, BrokerSettings settings, Topics topics, Outbox outbox, Listener listener, Timing timing) {
        this(loop, settings, topics, Optional.of(outbox), listener, timing);
    }

    /** An uplink that carries retained messages alone. */
    public static Uplink withoutEvents(Context loop, BrokerSettings settings, Topics topics, Listener listener) {
        return new Uplink(loop, settings, topics, Optional.empty(), listener, Timing.DEFAULT);
    }

    private Uplink(
            Context loop,
            BrokerSettings settings,
            Topics topics,
            Optional<Outbox> outbox,
            Listener listener,
            Timing timing) {
        this.loop = loop;
        this.settings = settings;
        this.topics = topics;
        this.outbox = outbox;
        this.listener = listener;
        this.timing = timing;
    }

    /** Becomes the outbox's sender and begins to connect. Trouble is told to the listener, never thrown. */
    public void start() {
        if (state != State.NEW) {
            return;
        }
        outbox.ifPresent(events -> events.attach(new Outbox.Sender() {
            @Override
            public void eventsReady() {
                send();
            }

            @Override
            public void alarmAdded() {
                failures = 0;
                if (state == State.PAUSING) {
                    connect();
                }
            }
        }));
        connect();
    }

    /** As {@link #start}, for a broker with a provider behind it. Call {@link #tick} about once a second from now. */
    public void startWithReceipts() {
        twoWay = true;
        start();
    }

    /** Sends again the events whose receipt is late. */
    public void tick() {
        outbox.ifPresent(events -> receipts.keepOnly(events::waits));
        send();
    }

    /** Confirms the events that the provider has stored. */
    public void take(Receipt receipt) {
        receipt.ids().forEach(id -> receipts.received(id).ifPresent(this::confirm));
        send();
    }

    /** Makes every waiting event due at once, for a provider who is back. */
    public void resend() {
        receipts.startAfresh();
        send();
    }

    /** Whether an alarm has been sent several times on this connection, with no receipt. */
    public boolean alarmOverdue() {
        return receipts.alarmOverdue(nowMs());
    }

    /** Sends a report if there is a connection, and room; the provider asks again for one that is lost. */
    public void report(Report report) {
        if (state == State.CONNECTED && reports.size() < REPORT_LIMIT) {
            reports.add(report);
            send();
        }
    }

    /** Sets the retained status. Only the newest is sent, after any events, and again on each reconnection. */
    public void status(JsonObject status) {
        retain(topics.status(), status);
    }

    /** Sets the retained message of any topic, which is sent as the status is. */
    public void retain(String topic, JsonObject message) {
        retained.put(topic, message.copy());
        due.add(topic);
        send();
    }

    /** Leaves an offline status and disconnects. Never fails. Unconfirmed events stay in the outbox. */
    public Future<Void> stop() {
        boolean connected = state == State.CONNECTED;
        Link last = link;
        state = State.STOPPED;
        link = null;
        loop.owner().cancelTimer(retryTimer);
        if (last == null) {
            return Future.succeededFuture();
        }
        Future<Void> told = connected
                ? last.publish(topics.status(), offline("stopped"), true).timeout(STOP_MS, TimeUnit.MILLISECONDS)
                : Future.failedFuture("not connected");
        // If the broker did not confirm that status, an abrupt close makes it publish the last will instead.
        return told.transform(outcome -> last.close(outcome.succeeded()).timeout(STOP_MS, TimeUnit.MILLISECONDS))
                .otherwiseEmpty();
    }

    private void connect() {
        loop.owner().cancelTimer(retryTimer);
        Link fresh = new Link(loop, settings, topics, timing.answerMs());
        link = fresh;
        state = State.CONNECTING;
        Future<Void> ready = fresh.connect(
                        offline("connection_lost"),
                        cause -> lost(fresh, cause),
                        (topic, payload) -> arrived(fresh, topic, payload))
                .compose(connected -> twoWay
                        ? fresh.subscribe(
                                Topics.DOWN.stream().map(topics::topic).toList())
                        : Future.succeededFuture());
        whenDone(fresh, ready, () -> {
            state = State.CONNECTED;
            connectedAtNs = System.nanoTime();
            reportedCause = null;
            eventInFlight = false;
            otherInFlight = false;
            receipts.startAfresh();
            reports.clear();
            due.addAll(retained.keySet());
            listener.connected();
        });
    }

    private void lost(Link broken, Throwable failure) {
        if (broken != link) {
            return;
        }
        // Only a link that lasted starts the pauses afresh: two gateways with one id would evict each other at speed.
        if (state == State.CONNECTED
                && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - connectedAtNs) > timing.longestRetryMs()) {
            failures = 0;
        }
        link = null;
        state = State.PAUSING;
        broken.close(false);
        retryTimer = loop.owner().setTimer(timing.pauseMs(failures++), id -> connect());
        String cause = Causes.of(failure, settings);
        if (!cause.equals(reportedCause)) {
            reportedCause = cause;
            listener.disconnected(cause);
        }
    }

    private void send() {
        Link current = link;
        if (current == null || state != State.CONNECTED) {
            return;
        }
        if (!eventInFlight) {
            outbox.flatMap(events -> events.nextOf(receipts.due(nowMs()))).ifPresent(event -> send(current, event));
        }
        if (otherInFlight) {
            return;
        }
        // An event may never get its receipt, so in that mode the heartbeat cannot wait for an empty outbox.
        boolean statusMayGo = twoWay || outbox.map(Outbox::size).orElse(0) == 0;
        if (!due.isEmpty() && statusMayGo) {
            String topic = due.iterator().next();
            due.remove(topic);
            sendOther(current, topic, Objects.requireNonNull(retained.get(topic)), true);
        } else if (!reports.isEmpty()) {
            sendOther(current, topics.topic(Topics.REPORTS), reports.remove().toJson(), false);
        }
    }

    private void send(Link current, Event event) {
        eventInFlight = true;
        if (twoWay) {
            receipts.sent(event, nowMs()); // now, because the receipt may overtake the PUBACK
        }
        whenDone(current, current.publish(topics.events(), event.toJson(), false), () -> {
            eventInFlight = false;
            if (!twoWay) {
                confirm(event);
            }
        });
    }

    private void sendOther(Link current, String topic, JsonObject message, boolean retain) {
        otherInFlight = true;
        whenDone(current, current.publish(topic, message, retain), () -> otherInFlight = false);
    }

    private void confirm(Event event) {
        outbox.orElseThrow().confirm(event);
        listener.delivered(event);
    }

    private void arrived(Link from, String topic, Buffer payload) {
        if (twoWay && from == link) {
            Topics.DOWN.stream()
                    .filter(leaf -> topics.topic(leaf).equals(topic))
                    .forEach(leaf -> listener.arrived(leaf, payload));
        }
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Acts on the broker's answer and sends on, unless that link has been given up meanwhile. */
    private void whenDone(Link asked, Future<Void> answer, Runnable onSuccess) {
        answer.onComplete(outcome -> {
            if (outcome.failed()) {
                lost(asked, outcome.cause());
            } else if (asked == link) {
                onSuccess.run();
                send();
            }
        });
    }

    private static JsonObject offline(String cause) {
        return new JsonObject().put("state", "offline").put("cause", cause);
    }
}
