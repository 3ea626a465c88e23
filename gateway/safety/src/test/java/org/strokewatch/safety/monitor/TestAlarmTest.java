package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;

import org.junit.jupiter.api.Test;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;

class TestAlarmTest {
    private final Bedroom day = new Bedroom("12:00").pass(5);
    private final Monitor monitor = day.monitor;

    @Test
    void soundsEverywhereMarkedAsATestAndEndsByItself() {
        assertThat(monitor.controls().testAlarm()).isTrue();
        assertThat(day.pass(119).signal).isEqualTo(Signal.ALARM);
        assertThat(day.prompt).isEqualTo(Prompt.ALARM);
        assertThat(monitor.watch().test()).isTrue();
        assertThat(day.pass(1).signal).isEqualTo(Signal.MONITORING);
        assertThat(day.sent()).containsExactly("test alarm", "test resolved");
        assertThat(day.events.get(1).step().by()).contains(Actor.GATEWAY);
    }

    @Test
    void isRefusedWhileAnIncidentIsOpen() {
        monitor.sos(LEFT, 0);
        assertThat(monitor.controls().testAlarm()).isFalse();
        assertThat(day.sent()).containsExactly("sos alarm");
    }

    @Test
    void givesWayToARealAlarmWhichAPressMeantForTheTestDoesNotSilence() {
        monitor.controls().testAlarm();
        day.pass(10).monitor.sos(LEFT, 0);
        assertThat(day.sent()).containsExactly("test alarm", "test resolved", "sos alarm");
        assertThat(monitor.watch().test()).isFalse();
        assertThat(monitor.controls().acknowledge(day.events.get(0).incident(), Actor.PAGE))
                .isFalse();
        monitor.controls().acknowledge(Actor.BUTTON);
        assertThat(day.signal).isEqualTo(Signal.ALARM);
        monitor.controls().acknowledge(Actor.BUTTON);
        assertThat(day.pass(200).signal).isEqualTo(Signal.ACKNOWLEDGED);
    }

    @Test
    void isEndedByItsIdOnlyOnceAcknowledged() {
        monitor.controls().testAlarm();
        String id = day.events.get(0).incident();
        assertThat(monitor.controls().resolve(id, Actor.PAGE, Outcome.UNKNOWN)).isFalse();
        assertThat(monitor.controls().acknowledge(id, Actor.PAGE)).isTrue();
        assertThat(monitor.controls().resolve("another", Actor.PAGE, Outcome.UNKNOWN))
                .isFalse();
        assertThat(monitor.controls().resolve(id, Actor.PAGE, Outcome.UNKNOWN)).isTrue();
        assertThat(day.signal).isEqualTo(Signal.MONITORING);
    }
}
