package org.strokewatch.gateway.remote;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.strokewatch.gateway.status.Events;
import org.strokewatch.gateway.status.Status;
import org.strokewatch.gateway.status.StatusJson;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Report.Result;
import org.strokewatch.safety.clock.Clock;

/**
 * One self-test under way. Either kind sends an event of kind {@code test} by way of the disk and the outbox, and waits
 * for its receipt. The audible kind is the test alarm; the silent kind shows nothing in the home. Event loop only.
 */
final class SelfTest {
    /** Time for the event to be sent four times. */
    static final long LIMIT_MS = 20_000;

    private final String request;
    private final String eventId;
    private final boolean audible;
    private final long startMs;
    private boolean sounded;

    private SelfTest(String request, String eventId, boolean audible, long startMs) {
        this.request = request;
        this.eventId = eventId;
        this.audible = audible;
        this.startMs = startMs;
    }

    static SelfTest silent(String request, Remote.Host host, long nowMs) {
        Clock clock = host.status().clock();
        String incident = UUID.randomUUID().toString();
        Instant time = clock.wall().truncatedTo(ChronoUnit.MILLIS);
        JsonObject details = JsonObject.of(
                        "since", time.toString(), "evidence", "A silent self-test, asked for by the provider.")
                .put("check", "skipped")
                .put("by", "gateway");
        if (clock.virtual()) {
            details.put("simulated", true);
        }
        String id = incident + "-1-resolved";
        host.add(new Event(id, incident, 1, "test", "resolved", "none", time, clock.trusted(), details));
        return new SelfTest(request, id, false, nowMs);
    }

    /** Empty if the test alarm cannot be raised, because an incident is open. */
    static Optional<SelfTest> audible(String request, Remote.Host host, long nowMs) {
        if (!host.testAlarm()) {
            return Optional.empty();
        }
        String eventId = Events.id(host.status().watch().incidents().get(0));
        return Optional.of(new SelfTest(request, eventId, true, nowMs));
    }

    /** Empty until the test has its answer or its time is up. */
    Optional<Result> result(Remote.Host host, long nowMs) {
        Status status = host.status();
        sounded |= status.buzzer();
        boolean received = !host.waits(eventId);
        if (!(received && (sounded || !audible)) && nowMs - startMs < LIMIT_MS) {
            return Optional.empty();
        }
        JsonArray faults = StatusJson.faults(status);
        JsonObject checks = JsonObject.of("event_received", received)
                .put("stroke_watch", status.watch().strokeWatch())
                .put("no_faults", faults.isEmpty());
        if (audible) {
            checks.put("buzzer_driven", sounded);
        }
        boolean passed = !checks.getMap().containsValue(false);
        return Optional.of(new Result(request, passed, JsonObject.of("checks", checks, "faults", faults)));
    }
}
