package org.strokewatch.gateway.store;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.strokewatch.messages.Event;

/** Events for tests. Each later step has an earlier time, since no order may rest on the wall clock. */
public final class Events {
    private Events() {}

    public static Event event(String incident, int step, String state) {
        Instant time = Instant.parse("2026-01-01T03:00:00Z").minusSeconds(step * 100_000_000L);
        JsonObject details = JsonObject.of("wearer", "Begoña O'Hara");
        return new Event(incident + "-" + step, incident, step, "arm_weakness", state, "left", time, false, details);
    }
}
