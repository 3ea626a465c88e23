package org.strokewatch.safety.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;
import static org.strokewatch.detection.Suspicion.Kind.ARM_WEAKNESS;
import static org.strokewatch.detection.Suspicion.Kind.FALL;

import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.safety.incident.Incident.Actor;
import org.strokewatch.safety.incident.Incident.Outcome;
import org.strokewatch.safety.incident.Incident.State;

class IncidentsTest {
    private final Wearer wearer = new Wearer();
    private final Incidents incidents = wearer.incidents;

    @Test
    void alarmIsLatchedUntilAPersonAcknowledgesAndResolvesIt() {
        wearer.suspect(ARM_WEAKNESS, LEFT, false).rest(120).lift(80, 80).rest(3600);
        assertThat(incidents.resolve(Actor.PAGE, Outcome.REAL, wearer.nowS)).isFalse();
        assertThat(wearer.last().state()).isEqualTo(State.ALARM);

        incidents.acknowledge(Actor.BUTTON, wearer.nowS);
        incidents.resolve(Actor.PAGE, Outcome.REAL, wearer.nowS);
        assertThat(wearer.steps)
                .extracting(Incident::state)
                .containsExactly(State.CHECKING, State.ALARM, State.ACKNOWLEDGED, State.RESOLVED);
        assertThat(wearer.steps).extracting(Incident::step).containsExactly(1, 2, 3, 4);
        assertThat(incidents.open()).isEmpty();
    }

    @Test
    void bedsideButtonDoesNothingToACheck() {
        wearer.suspect(ARM_WEAKNESS, LEFT, false);
        assertThat(incidents.acknowledge(Actor.BUTTON, wearer.nowS)).isFalse();
        assertThat(incidents.resolve(Actor.BUTTON, Outcome.UNKNOWN, wearer.nowS))
                .isFalse();
        assertThat(wearer.rest(120).last().state()).isEqualTo(State.ALARM);
    }

    @Test
    void acknowledgedAlarmThatNobodyResolvesSoundsAgain() {
        incidents.sos(LEFT, 0, wearer.nowS);
        incidents.acknowledge(Actor.BUTTON, wearer.nowS);
        assertThat(wearer.rest(Incidents.REMINDER_S - 1).last().state()).isEqualTo(State.ACKNOWLEDGED);
        assertThat(wearer.rest(2).last().state()).isEqualTo(State.ALARM);
    }

    @Test
    void secondSosIsTheSameIncidentAndBreaksTheSilence() {
        incidents.sos(LEFT, 0, wearer.nowS);
        incidents.sos(RIGHT, 0, wearer.nowS);
        incidents.acknowledge(Actor.BUTTON, wearer.nowS);
        incidents.sos(LEFT, 0, wearer.nowS);
        assertThat(wearer.story())
                .containsExactly("SOS ALARM SKIPPED", "SOS ACKNOWLEDGED SKIPPED", "SOS ALARM SKIPPED");
        assertThat(incidents.open()).hasSize(1);
    }

    @Test
    void repeatedSuspicionNeitherDoublesTheIncidentNorPutsOffTheAlarm() {
        wearer.suspect(ARM_WEAKNESS, LEFT, false)
                .rest(100)
                .suspect(ARM_WEAKNESS, LEFT, false)
                .rest(20);
        assertThat(wearer.story()).containsExactly("ARM_WEAKNESS CHECKING RUNNING", "ARM_WEAKNESS ALARM FAILED");
    }

    @Test
    void fallAlarmsAtOnceWhenAnArmIsSuspectBeforeOrAfterIt() {
        wearer.suspect(ARM_WEAKNESS, LEFT, false).suspect(FALL, RIGHT, false);
        assertThat(wearer.story()).contains("FALL ALARM SKIPPED");
        Wearer other = new Wearer().suspect(FALL, RIGHT, false).suspect(ARM_WEAKNESS, LEFT, false);
        assertThat(other.story()).contains("FALL ALARM SKIPPED");
    }

    @Test
    void fallAlarmsAtOnceOnEvidenceThatIsNotYetASuspicion() {
        incidents.suspect(
                Incident.Finding.of(new Suspicion(FALL, 5, Optional.of(LEFT), OptionalDouble.empty(), false, "")),
                true,
                5);
        assertThat(wearer.story()).containsExactly("FALL ALARM SKIPPED");
    }

    @Test
    void checkCutShortByARestartCountsAsFailed() {
        Wearer restarted = new Wearer();
        restarted.incidents.restore(wearer.suspect(ARM_WEAKNESS, LEFT, true).last(), 0);
        assertThat(restarted.story()).containsExactly("ARM_WEAKNESS ALARM INTERRUPTED");
        assertThat(restarted.last().id()).isEqualTo(wearer.last().id());
    }
}
