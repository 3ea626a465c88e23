package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import org.junit.jupiter.api.Test;
import org.strokewatch.safety.incident.Incident.Actor;

class FromTheWatchTest {
    private final Bedroom night = new Bedroom("23:00").pass(5);
    private final Monitor monitor = night.monitor;

    @Test
    void withdrawnSosStopsTheSirenAndStillCallsSomeoneEachTime() {
        for (int time = 0; time < 2; time++) {
            night.events.clear();
            monitor.sos(LEFT, 0);
            monitor.sosWithdrawn(LEFT);
            assertThat(night.pass(600).sent()).containsExactly("sos alarm", "sos resolved", "sos_withdrawn raised");
            assertThat(night.signal).isEqualTo(Signal.FAULT);
            monitor.controls().acknowledge(Actor.BUTTON);
            assertThat(night.pass(1).signal).isEqualTo(Signal.MONITORING);
        }
    }

    @Test
    void oneBraceletCannotTakeBackTheOthersCall() {
        monitor.sos(LEFT, 0);
        monitor.sosWithdrawn(RIGHT);
        monitor.sos(RIGHT, 0);
        monitor.sosWithdrawn(LEFT);
        assertThat(night.pass(1).signal).isEqualTo(Signal.ALARM);
    }

    @Test
    void stuckSensorIsRestartedBeforeItWouldSoundAndThenLeftInPeace() {
        night.noiseG.put(LEFT, 0.0);
        assertThat(night.pass(65).restarted).containsExactly(LEFT);
        assertThat(night.signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(night.pass(Restarts.APART_S - 10).restarted).hasSize(1);
        assertThat(night.signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void noBraceletIsRestartedInAnAlarm() {
        monitor.sos(RIGHT, 0);
        night.noiseG.put(LEFT, 0.0);
        assertThat(night.pass(120).monitor.controls().restart(LEFT)).isFalse();
        assertThat(night.restarted).isEmpty();
    }

    @Test
    void callThatWasRepeatedCannotBeTakenBack() {
        monitor.sos(LEFT, 0);
        night.pass(65).monitor.sos(LEFT, 0);
        monitor.sosWithdrawn(LEFT);
        assertThat(night.pass(1).signal).isEqualTo(Signal.ALARM);
    }

    @Test
    void withdrawnSosStillCallsSomeoneAfterARestart() {
        monitor.sos(LEFT, 0);
        monitor.sosWithdrawn(LEFT);
        Bedroom restarted = new Bedroom("23:05");
        restarted.monitor.resume(monitor.vigil(), 120);
        assertThat(restarted.pass(1).faults()).containsExactly("sos_withdrawn left");
        assertThat(restarted.signal).isEqualTo(Signal.FAULT);
    }
}
