package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Gesture.REACHING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Scene.MINUTE_S;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveDetectorTest {
    @ParameterizedTest
    @ValueSource(doubles = {10, 12.5, 25, 100})
    void anArmThatMissesThreeLongMovementsIsSuspectedAtAnyRate(double rateHz) {
        Scene scene = new Scene(DetectionSettings.defaults(), rateHz)
                .movements(2, REACHING, REACHING)
                .movements(2, REACHING, STILL);
        assertThat(scene.found()).isEmpty();
        assertThat(scene.detection.suspectArm()).contains(Side.RIGHT);

        scene.movements(1, REACHING, STILL);

        assertThat(scene.found()).containsExactly("arm_weakness right");
        assertThat(scene.suspicions.get(0).lastNormalS().orElseThrow()).isCloseTo(80, within(2.0));
        assertThat(scene.suspicions.get(0).evidence()).startsWith("The right arm took no part in 3 movements");
    }

    @Test
    void afterASuspicionTheEvidenceStartsAfresh() {
        Scene scene = new Scene().movements(3, STILL, REACHING);
        assertThat(scene.detection.suspectArm()).isEmpty();

        assertThat(scene.movements(3, STILL, REACHING).found())
                .containsExactly("arm_weakness left", "arm_weakness left");
        assertThat(scene.suspicions.get(1).lastNormalS()).isEmpty();
    }

    @Test
    void armsThatTakeTurnsAreHealthy() {
        Scene scene = new Scene();
        for (int i = 0; i < 10; i++) {
            scene.movements(1, REACHING, STILL).movements(1, STILL, REACHING);
        }

        assertThat(scene.found()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"FIDGETING", "REACHING"})
    void tenMinutesOfAOneHandedTaskRaiseNothing(Gesture busy) {
        Scene scene = new Scene().movements(2, REACHING, REACHING).play(10 * MINUTE_S, busy, STILL);

        assertThat(scene.movements(2, REACHING, REACHING).found()).isEmpty();
        assertThat(scene.detection.suspectArm()).isEmpty();
    }

    @Test
    void aOneHandedTaskThatNeverEndsIsSuspected() {
        assertThat(new Scene().play(15 * MINUTE_S, REACHING, STILL).found()).containsExactly("arm_weakness right");
    }

    @Test
    void stillnessIsSuspectedOnlyWhenLongerThanInAnyHealthySleep() {
        Scene scene = new Scene().movements(1, REACHING, REACHING).both(70 * MINUTE_S, STILL);
        assertThat(scene.found()).isEmpty();

        assertThat(scene.both(25 * MINUTE_S, STILL).found()).containsExactly("no_movement both");
        assertThat(scene.suspicions.get(0).asleep()).isTrue();
        assertThat(scene.suspicions.get(0).lastNormalS().orElseThrow()).isCloseTo(20, within(2.0));
    }
}
