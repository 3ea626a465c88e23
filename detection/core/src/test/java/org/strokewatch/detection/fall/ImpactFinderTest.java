package org.strokewatch.detection.fall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.fall.Impact.Setting;
import org.strokewatch.detection.wrist.Wrist;
import org.strokewatch.detection.wrist.WristSecond;

class ImpactFinderTest {
    private static final int RATE_HZ = 25;
    private static final int BLOW_TICK = 90 * RATE_HZ;

    /** The setting of a blow at the left wrist after lying still. The right shakes so much, or is absent at NaN. */
    private static Setting settingWhenTheOtherWristFeels(double shakeG) {
        List<Impact> impacts = new ArrayList<>();
        ImpactFinder finder = new ImpactFinder(impacts::add);
        Wrist left = new Wrist(Side.LEFT, SaxPatterns.population().classifier(), false, new Wrist.Listener() {
            @Override
            public void second(Side side, WristSecond second) {
                finder.second(side, second);
            }

            @Override
            public void activity(Side side, double timeS, Activity activity) {}
        });
        for (int tick = 0; tick < BLOW_TICK + 45 * RATE_HZ; tick++) {
            double timeS = (double) tick / RATE_HZ;
            double z = tick == BLOW_TICK ? 3 : 1;
            left.sample(timeS, 0, 0, z);
            finder.sample(Side.LEFT, timeS, 0, 0, z);
            finder.sample(Side.RIGHT, timeS, shakeG * Math.sin(15 * timeS), 0, 1);
        }
        assertThat(impacts).hasSize(1);
        return impacts.get(0).setting();
    }

    @Test
    void aBlowThatTheOtherWristDoesNotFeelIsOneArmInBed() {
        assertThat(settingWhenTheOtherWristFeels(0.01)).isEqualTo(Setting.LYING_ONE_ARM);
    }

    @Test
    void aWristThatIsShakenOrMissingSaysNothingAgainstAFall() {
        assertThat(settingWhenTheOtherWristFeels(0.5)).isEqualTo(Setting.LYING);
        assertThat(settingWhenTheOtherWristFeels(Double.NaN)).isEqualTo(Setting.LYING);
    }
}
