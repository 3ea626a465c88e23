package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.safety.clock.Moment;

class PauseTest {
    private static final Duration HALF_HOUR = Duration.ofMinutes(30);

    private final Bedroom day = new Bedroom("12:00");
    private final Bedroom night = new Bedroom("23:00");

    @Test
    void isSilentButNeverGreenAndEndsByItself() {
        day.pass(60).monitor.controls().pause(HALF_HOUR);
        assertThat(day.sent()).containsExactly("paused raised");
        assertThat(day.pass(1799).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(day.monitor.watch())
                .returns(Watch.Mode.FAULT, Watch::mode)
                .returns(false, Watch::strokeWatch)
                .returns(Optional.of(new Moment.Monotonic(31 * 60)), Watch::pausedUntil);
        assertThat(day.pass(1).signal).isEqualTo(Signal.MONITORING);
        assertThat(day.monitor.watch().pausedUntil()).isEmpty();
        assertThat(day.pass(61).sent()).containsExactly("paused raised", "paused cleared");
    }

    @Test
    void lastsTwoHoursAtMostAndCanBeEndedEarly() {
        day.pass(5).monitor.controls().pause(Duration.ZERO);
        assertThatThrownBy(() -> day.monitor.controls().pause(Duration.ofMinutes(121)))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> day.monitor.controls().pause(Duration.ofMinutes(-1)))
                .isInstanceOf(BadInputException.class);
        assertThat(day.events).isEmpty();
        day.monitor.controls().pause(Controls.LONGEST_PAUSE);
        day.pass(5).monitor.controls().pause(Duration.ZERO);
        assertThat(day.signal).isEqualTo(Signal.MONITORING);
    }

    @Test
    void holdsTheSoundOfABraceletButNotOfTheGateway() {
        night.pass(5).monitor.controls().pause(HALF_HOUR);
        night.monitor.report(LEFT, Bedroom.report(false, false, 80));
        assertThat(night.pass(600).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(night.sent()).contains("not_worn raised");
        night.monitor.radioDown("no adapter");
        assertThat(night.pass(61).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void braceletStillOnItsChargerIsHeardAtTheEndEvenByDay() {
        day.pass(5).monitor.controls().pause(HALF_HOUR);
        day.monitor.report(LEFT, Bedroom.report(false, true, 80));
        assertThat(day.pass(1799).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(day.pass(1).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void braceletsLeftOutOfReachAreHeardAtTheEnd() {
        day.pass(5).monitor.controls().pause(HALF_HOUR);
        day.rateHz.replaceAll((side, hz) -> 0.0);
        assertThat(day.pass(1801).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void sosAndFallsStillAlarm() {
        night.pass(5).monitor.controls().pause(HALF_HOUR);
        night.monitor.sos(RIGHT, 0);
        assertThat(night.signal).isEqualTo(Signal.ALARM);
        day.monitor.controls().pause(HALF_HOUR);
        day.live(new Wearer(Scenario.FALL, 1), 0, 300);
        assertThat(day.sent()).contains("fall alarm");
    }

    @Test
    void strokeDuringItIsCheckedOnceItIsOverAndBothBraceletsAreOn() {
        Wearer wearer = new Wearer(Scenario.STROKE, 1);
        day.monitor.controls().pause(Duration.ofMinutes(15));
        day.live(wearer, 0, 890);
        assertThat(day.sent()).containsExactly("paused raised");
        day.monitor.report(LEFT, Bedroom.report(false, false, 80));
        day.live(wearer, 0, 905);
        assertThat(day.sent()).doesNotContain("arm_weakness checking");
        day.monitor.report(LEFT, Bedroom.WORN);
        day.live(wearer, 0, 906);
        assertThat(day.sent()).contains("arm_weakness checking");
    }

    @Test
    void cancelsNeitherACheckNorItsAlarm() {
        Wearer wearer = new Wearer(Scenario.STROKE, 1);
        while (day.signal != Signal.CHECKING && day.clock.monotonicS() < 900) {
            day.live(wearer, 0, day.clock.monotonicS() + 1);
        }
        day.monitor.controls().pause(HALF_HOUR);
        assertThat(day.signal).isEqualTo(Signal.CHECKING);
        day.live(wearer, 0, day.clock.monotonicS() + 121);
        day.monitor.controls().pause(HALF_HOUR);
        assertThat(day.signal).isEqualTo(Signal.ALARM);
    }
}
