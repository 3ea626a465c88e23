package org.strokewatch.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.strokewatch.messages.Event;

class EventTextTest {
    @Test
    void faultThatARestartEndedIsNotSaidToBeCleared() {
        JsonObject details = JsonObject.of("cause", "not_worn");
        assertThat(ended(details)).isEqualTo("Fault cleared: not worn, left");
        assertThat(ended(details.put("by", "restart"))).contains("last run").doesNotContain("cleared");
    }

    private static String ended(JsonObject details) {
        return EventText.of(new Event("a-2", "a", 2, Event.FAULT, "cleared", "left", Instant.EPOCH, true, details));
    }
}
