package org.strokewatch.safety.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A home with no time server, where only the wearer tells day from night. */
class UntrustedClockTest {
    private static final double RESTLESS_G = 0.1;

    private final Bedroom home = new Bedroom("12:00");

    @BeforeEach
    void loseTheClock() {
        home.clockTrusted = false;
    }

    @Test
    void lowBatteryLetsASleeperSleepAndIsHeardOnceTheyHaveLongBeenUp() {
        home.pass(1200).monitor.report(LEFT, Bedroom.report(true, false, 10));
        assertThat(home.pass(300).signal).isEqualTo(Signal.QUIET_FAULT);
        home.noiseG.replaceAll((side, still) -> RESTLESS_G);
        assertThat(home.pass(Bedtime.UP_S - 60).signal).isEqualTo(Signal.QUIET_FAULT);
        assertThat(home.pass(300).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void braceletLeftOnItsChargerIsSilentWhileTheWearerIsUpAndHeardWhenTheySleep() {
        home.noiseG.replaceAll((side, still) -> RESTLESS_G);
        home.pass(Bedtime.UP_S + 60).monitor.report(LEFT, Bedroom.report(false, true, 50));
        assertThat(home.pass(600).signal).isEqualTo(Signal.QUIET_FAULT);
        home.noiseG.replaceAll((side, restless) -> 0.004);
        assertThat(home.pass(1200).signal).isEqualTo(Signal.FAULT);
    }

    @Test
    void anEveningAwakeDoesNotMakeDayOfTheSmallHours() {
        home.noiseG.replaceAll((side, still) -> RESTLESS_G);
        home.pass(Bedtime.UP_S + 60).rateHz.replaceAll((side, hz) -> 0.0);
        home.pass(7 * 3600).rateHz.replaceAll((side, hz) -> 25.0);
        home.monitor.report(LEFT, Bedroom.report(true, false, 10));
        assertThat(home.pass(300).signal).isEqualTo(Signal.QUIET_FAULT);
    }

    @Test
    void withNeitherBraceletOnItMayBeNight() {
        home.noiseG.replaceAll((side, still) -> RESTLESS_G);
        home.pass(Bedtime.UP_S + 60).rateHz.replaceAll((side, hz) -> 0.0);
        assertThat(home.pass(240).signal).isEqualTo(Signal.FAULT);
    }
}
