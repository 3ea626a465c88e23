package org.strokewatch.gateway.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Side;
import org.strokewatch.messages.Event;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;
import org.strokewatch.safety.monitor.Signal;
import org.strokewatch.safety.monitor.Watch;

class EventsTest {
    private final Narrator before = new Narrator("23:00");
    private final Narrator after = new Narrator("12:00");

    @Test
    void lateSosTellsWhenItWasPressed() {
        after.clock.set(600);
        after.monitor.sos(Side.LEFT, 240);
        assertThat(after.event(0).getString("since")).isEqualTo("2026-03-01T12:06:00Z");
        before.monitor.sos(Side.LEFT, Double.POSITIVE_INFINITY);
        assertThat(before.event(0).getString("evidence")).contains("unknown time");
    }

    @Test
    void alarmComesBackWholeFromItsLastEvent() {
        before.clock.set(5);
        before.monitor.sos(Side.RIGHT, 0);
        assertThat(after.after(before.event(0)).signal).isEqualTo(Signal.ALARM);
        assertThat(after.events).isEmpty();
        after.monitor.controls().acknowledge(Actor.BUTTON);
        assertThat(after.monitor.watch().mode()).isEqualTo(Watch.Mode.ALARM);
        after.monitor.controls().resolve(Actor.PAGE, Outcome.FALSE);
        assertThat(after.event(1).getMap())
                .containsEntry("incident", before.events.get(0).incident())
                .containsEntry("step", 3)
                .containsEntry("side", "right")
                .containsEntry("since", "2026-03-01T23:00:05Z")
                .containsEntry("by", "page")
                .containsEntry("outcome", "false");
        assertThat(after.monitor.watch().incidents()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"since", "last_normal", "asleep", "evidence", "check", "by", "simulated"})
    void alarmSoundsAfterARestartWhateverThisFieldHolds(String field) {
        before.monitor.sos(Side.LEFT, 0);
        for (Object damage : Arrays.asList("2026-03-0?", 7, null)) {
            Narrator restarted = new Narrator("23:01").after(before.event(0).put(field, damage));
            assertThat(restarted.signal).isEqualTo(Signal.ALARM);
            assertThat(restarted.monitor.watch().mode()).isEqualTo(Watch.Mode.ALARM);
        }
    }

    @Test
    void alarmThatAnUntrustedClockDatedHasAnAgeOnlyUntilARestart() {
        before.monitor.sos(Side.RIGHT, 0);
        assertThat(ageKnown(before)).isTrue();
        assertThat(ageKnown(after.after(before.event(0).put("clock_trusted", false))))
                .isFalse();
    }

    @Test
    void faultFromBeforeARestartIsClearedAtTheProvider() {
        before.monitor.faultBegan(Cause.STORAGE_FAILING, "full");
        before.monitor.tick();
        assertThat(after.after(before.event(0)).events).hasSize(1);
        assertThat(after.event(0).getMap())
                .containsEntry("incident", before.events.get(0).incident())
                .containsEntry("cause", "storage_failing")
                .containsEntry("state", "cleared");
    }

    @Test
    void pauseIsOverAfterARestart() {
        before.monitor.controls().pause(Duration.ofMinutes(30));
        assertThat(StatusJson.of(before.status()).getString("paused_until")).isEqualTo("2026-03-01T23:30:00Z");
        assertThat(after.after(before.event(0)).events).extracting(Event::state).containsExactly("cleared");
        assertThat(after.monitor.watch().pausedUntil()).isEmpty();
    }

    @Test
    void testAlarmHasNoSideAndDoesNotSoundAgainAfterARestart() {
        before.monitor.controls().testAlarm();
        assertThat(before.events).extracting(Event::side).containsExactly("none");
        assertThat(after.after(before.event(0)).events).extracting(Event::state).containsExactly("resolved");
        assertThat(after.monitor.watch().incidents()).isEmpty();
    }

    private static boolean ageKnown(Narrator home) {
        return StatusJson.of(home.status())
                .getJsonArray("incidents")
                .getJsonObject(0)
                .getBoolean("age_known");
    }
}
