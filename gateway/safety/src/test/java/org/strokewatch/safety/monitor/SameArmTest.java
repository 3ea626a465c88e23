package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.recordings.simulation.Wearer;

class SameArmTest {
    private final Bedroom day = new Bedroom("12:00");
    private final Wearer wearer = new Wearer(Scenario.QUIET_NIGHT, 1);

    @Test
    void twoBraceletsOnOneArmAreAFaultAfterHalfAnHourThatEndsOnceTheyAreApart() {
        assertThat(liveOnOneArm(1700).faults()).isEmpty();
        assertThat(liveOnOneArm(2700).faults()).containsExactly("same_arm both");
        assertThat(day.signal).isEqualTo(Signal.FAULT);
        assertThat(day.monitor.watch().strokeWatch()).isFalse();

        Bedroom restarted = new Bedroom("13:00");
        restarted.monitor.resume(day.monitor.vigil(), 60);
        assertThat(restarted.pass(10).faults()).containsExactly("same_arm both");

        wearer.play(Scenario.QUIET_NIGHT);
        assertThat(day.live(wearer, 0, 3000).state()).isEqualTo("monitoring");
    }

    @Test
    void fiveMinutesOfExerciseWithBothArmsAfterADozeAreNoFault() {
        SameArm sameArm = new SameArm();
        for (double timeS = 0; timeS < 2300; timeS += 0.04) {
            double angle = timeS < 10 ? 0 : timeS < 2000 ? 1 : 1 + Math.sin(0.6 * (timeS - 2000));
            for (Side side : Side.values()) {
                sameArm.sample(side, timeS, Math.sin(angle), 0, Math.cos(angle));
            }
        }
        assertThat(sameArm.holds()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"QUIET_NIGHT", "PHONE_CALL"})
    void twoArmsAreNever(Scenario scenario) {
        assertThat(day.live(new Wearer(scenario, 2), 0, 4 * 3600).sent()).doesNotContain("same_arm raised");
    }

    /** The second bracelet faces another way, reads 3% high, and its times are 0.2 s late. */
    private Bedroom liveOnOneArm(double untilS) {
        while (day.clock.monotonicS() < untilS) {
            if (day.clock.monotonicS() % 600 == 0) {
                wearer.play(Scenario.QUIET_NIGHT); // which begins awake
            }
            day.clock.set(day.clock.monotonicS() + Monitor.TICK_S);
            wearer.liveUntil(day.clock.monotonicS(), (side, t, x, y, z, motor) -> {
                if (side == Side.LEFT) {
                    day.monitor.sample(Side.LEFT, t - 0.2, x, y, z, motor);
                    day.monitor.sample(Side.RIGHT, t, -1.03 * x, 1.03 * z, 1.03 * y, motor);
                }
            });
            day.monitor.tick();
        }
        return day;
    }
}
