package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Gesture.FIDGETING;
import static org.strokewatch.detection.Gesture.REACHING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Scene.MINUTE_S;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.DetectionSettings.Sensitivity;

class AdaptiveDetectorTest {
    @ParameterizedTest
    @ValueSource(doubles = {10, 12.5, 25, 100})
    void anArmThatMissesFourLongMovementsIsSuspectedAtAnyRate(double rateHz) {
        Scene scene = new Scene(DetectionSettings.defaults(), rateHz)
                .movements(4, REACHING, REACHING)
                .movements(3, REACHING, STILL);
        assertThat(scene.found()).isEmpty();
        assertThat(scene.detection.suspectArm()).contains(Side.RIGHT);
        assertThat(scene.detection.evidence(Side.RIGHT)).isStrictlyBetween(0.5, 1.0);
        assertThat(scene.detection.evidence(Side.LEFT)).isZero();

        scene.movements(1, REACHING, STILL);

        assertThat(scene.found()).containsExactly("arm_weakness right");
        assertThat(scene.suspicions.get(0).lastNormalS().orElseThrow()).isCloseTo(360, within(2.0));
        assertThat(scene.suspicions.get(0).evidence())
                .isEqualTo("The right arm took little or no part in the last 4 movements, over 6 minutes.");
    }

    @ParameterizedTest
    @CsvSource({"10, 0.015, 0.001", "25, 0.02, 0.001", "100, 0.03, 0.001", "16, 0.004, 0.0625"})
    void aNoisyOrCoarseSensorHidesNeitherALostArmNorStillness(double rateHz, double noiseG, double stepG) {
        Random random = new Random(3);
        Scene scene = new Scene(DetectionSettings.defaults(), rateHz)
                .through(next -> (side, t, x, y, z) -> next.sample(
                        side,
                        t,
                        Math.rint((x + noiseG * random.nextGaussian()) / stepG) * stepG,
                        Math.rint((y + noiseG * random.nextGaussian()) / stepG + 0.5) * stepG,
                        Math.rint((z + noiseG * random.nextGaussian()) / stepG) * stepG));

        assertThat(scene.movements(3, REACHING, REACHING).found()).isEmpty();
        assertThat(scene.movements(6, REACHING, STILL).found()).containsExactly("arm_weakness right");
        assertThat(scene.both(155 * MINUTE_S, STILL).found()).contains("no_movement both");
    }

    @Test
    void aHigherSensitivitySuspectsSooner() {
        assertThat(shortMovementsNeeded(Sensitivity.NORMAL))
                .isLessThan(shortMovementsNeeded(Sensitivity.LOW))
                .isGreaterThan(shortMovementsNeeded(Sensitivity.HIGH));
    }

    private static int shortMovementsNeeded(Sensitivity sensitivity) {
        Scene scene = new Scene(DetectionSettings.defaults().withSensitivity(sensitivity));
        int count = 0;
        for (; count < 100 && scene.suspicions.isEmpty(); count++) {
            scene.play(5, STILL, FIDGETING).both(100, STILL);
        }
        return count;
    }

    @Test
    void afterASuspicionTheEvidenceStartsAfresh() {
        Scene scene = new Scene().both(100, STILL).movements(4, STILL, REACHING);
        assertThat(scene.detection.suspectArm()).isEmpty();

        assertThat(scene.movements(4, STILL, REACHING).found())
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

    @ParameterizedTest
    @ValueSource(ints = {5, 20, 40})
    void tenMinutesOfMouthfulsRaiseNothing(int chewingS) {
        Scene scene = new Scene().movements(2, REACHING, REACHING);
        for (int s = 0; s < 10 * MINUTE_S; s += 10 + chewingS) {
            scene.play(10, STILL, REACHING).both(chewingS, STILL);
        }

        assertThat(scene.found()).isEmpty();
    }

    @Test
    void twitchesOfTheFreeArmWhileLyingOnTheOtherRaiseNothing() {
        Scene scene = new Scene().movements(2, REACHING, REACHING);
        for (int i = 0; i < 10; i++) {
            scene.play(2, FIDGETING, STILL).both(4 * MINUTE_S, STILL);
        }

        assertThat(scene.movements(1, REACHING, REACHING).found()).isEmpty();
    }

    @Test
    void aOneHandedTaskThatNeverEndsIsSuspected() {
        assertThat(new Scene().play(15 * MINUTE_S, REACHING, STILL).found()).containsExactly("arm_weakness right");
    }

    @Test
    void stillnessIsSuspectedOnlyWhenLongerThanInAnyHealthySleep() {
        Scene scene = new Scene().movements(4, REACHING, REACHING).both(70 * MINUTE_S, STILL);
        assertThat(scene.found()).isEmpty();

        assertThat(scene.both(10 * MINUTE_S, STILL).found()).containsExactly("no_movement both");
        assertThat(scene.suspicions.get(0).asleep()).isTrue();
        assertThat(scene.suspicions.get(0).lastNormalS().orElseThrow()).isCloseTo(360, within(2.0));
    }

    @Test
    void stillnessStraightAfterActivityIsSuspectedSooner() {
        Scene scene = new Scene().both(10 * MINUTE_S, REACHING).both(29 * MINUTE_S, STILL);
        assertThat(scene.found()).isEmpty();

        assertThat(scene.both(2 * MINUTE_S, STILL).found()).containsExactly("no_movement both");
    }
}
