package org.strokewatch.gateway.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Report;

class StatusTest {
    private final Narrator home = new Narrator("12:00");

    @Test
    void timeAndCountersAreNoNews() {
        Status before = home.status();
        home.clock.set(5);
        home.monitor.malformed(Side.LEFT);
        assertThat(home.status()).isEqualTo(before);
        assertThat(StatusJson.of(home.status()).getString("time")).isEqualTo("2026-03-01T12:00:05Z");
    }

    @Test
    void realSosInPlaceOfATestAlarmIsNews() {
        home.monitor.controls().testAlarm();
        Status before = home.status();
        home.monitor.sos(Side.LEFT, 0);
        assertThat(home.status()).isNotEqualTo(before);
        assertThat(StatusJson.of(home.status()).getBoolean("test")).isFalse();
    }

    @Test
    void whatIsNotKnownIsNull() {
        home.monitor.report(Side.LEFT, new Report(true, false, 80, OptionalDouble.of(25), "1"));
        assertThat(left().getInteger("battery_percent")).isEqualTo(80);
        home.clock.set(60);
        assertThat(left().getMap()).containsEntry("battery_percent", null).containsEntry("worn", null);
        assertThat(StatusJson.of(home.status()).getMap()).containsEntry("asleep", null);
    }

    private JsonObject left() {
        return StatusJson.of(home.status()).getJsonObject("wrists").getJsonObject("left");
    }
}
