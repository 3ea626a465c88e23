package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.detection.DetectionSettings.Detector;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;
import org.strokewatch.safety.clock.Moment;

class VigilTest {
    private final Wearer wearer = new Wearer(Scenario.STROKE, 1);
    private final Bedroom before = new Bedroom("12:00");
    private final Bedroom after = new Bedroom("12:20");

    @ParameterizedTest
    @EnumSource(Detector.class)
    void changesOfSettingsEveryMinuteDoNotDelayASuspicion(Detector detector) {
        use(before, detector);
        use(after, detector);
        Wearer twin = new Wearer(Scenario.STROKE, 1);
        for (int minute = 1; minute <= 22 && before.events.isEmpty(); minute++) {
            before.live(wearer, 0, 60 * minute);
            use(after.live(twin, 0, 60 * minute), detector);
        }
        after.live(twin, 0, before.clock.monotonicS() + 60);
        assertThat(before.sent()).startsWith("arm_weakness checking");
        assertThat(after.sent()).startsWith("arm_weakness checking");
    }

    @Test
    void evidenceOutlivesARestartOfFiveMinutesButNotOneOfTwoHours() {
        double stopS = nearlySuspected();
        double soonS = secondsToACheck(after, stopS, 300);
        assertThat(soonS).isLessThan(secondsToACheck(new Bedroom("14:00"), stopS, 7200) - 30);
        assertThat(after.events.get(0).step().finding().lastNormal())
                .get()
                .extracting(
                        moment -> ((Moment.Monotonic) moment).timeS() + 300 + stopS,
                        as(InstanceOfAssertFactories.DOUBLE))
                .isBetween(0.0, 300.0);
    }

    @Test
    void suspicionThatWaitedThroughAPauseIsCheckedAfterARestart() {
        before.monitor.controls().pause(Duration.ofMinutes(30));
        int mark = before.monitor.vigilMark();
        before.live(wearer, 0, 890);
        assertThat(before.monitor.vigilMark()).isNotEqualTo(mark);
        after.monitor.resume(before.monitor.vigil(), 120);
        after.monitor.tick();
        assertThat(after.sent()).isEmpty();
        assertThat(after.pass(1).sent()).containsExactly("arm_weakness checking");
        assertThat(after.monitor.vigil().waiting()).isEmpty();
    }

    private static void use(Bedroom room, Detector detector) {
        MonitorSettings old = room.settings;
        room.monitor.configure(new MonitorSettings(
                old.detection().withDetector(detector).withPaperThresholds(360, 130, 840),
                old.weakArm(),
                old.night(),
                old.paired()));
        room.monitor.adopt(room.monitor.profile());
    }

    /** Lives until half a minute before the first check. */
    private double nearlySuspected() {
        double stopS = secondsToACheck(new Bedroom("12:00"), new Wearer(Scenario.STROKE, 1), 0) - 30;
        before.live(wearer, 0, stopS);
        return stopS;
    }

    private double secondsToACheck(Bedroom room, double stopS, double ageS) {
        Wearer same = new Wearer(Scenario.STROKE, 1);
        same.liveUntil(stopS, (side, t, x, y, z, motor) -> {});
        room.monitor.resume(before.monitor.vigil(), ageS);
        return secondsToACheck(room, same, stopS);
    }

    private static double secondsToACheck(Bedroom room, Wearer living, double aheadS) {
        while (room.events.isEmpty() && room.clock.monotonicS() < 1500) {
            room.live(living, aheadS, room.clock.monotonicS() + 1);
        }
        assertThat(room.sent()).containsExactly("arm_weakness checking");
        return room.clock.monotonicS();
    }
}
