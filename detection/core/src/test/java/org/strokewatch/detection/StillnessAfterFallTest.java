package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Gesture.ABSENT;
import static org.strokewatch.detection.Gesture.FIDGETING;
import static org.strokewatch.detection.Gesture.HANGING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;
import static org.strokewatch.detection.Scene.MINUTE_S;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StillnessAfterFallTest {
    private static Scene fall(Scene scene) {
        return Tumble.play(scene, Tumble.HARD_G, Side.values());
    }

    private static Scene fallen(DetectionSettings settings) {
        return fall(new Scene(settings).both(10, SWINGING));
    }

    private static Scene fallen() {
        return fallen(DetectionSettings.defaults());
    }

    @ParameterizedTest
    @EnumSource
    void anArmThatStaysDownWhileTheOtherStrugglesIsSuspectedWithinTheCheck(DetectionSettings.Detector detector) {
        Scene scene = fallen(DetectionSettings.defaults().withDetector(detector));

        assertThat(scene.play(45, FIDGETING, STILL).found()).containsExactly("fall left", "arm_weakness right");
    }

    @ParameterizedTest
    @EnumSource
    void lyingMotionlessIsSuspectedOnceAndOnlyAfterTheWholeCheck(DetectionSettings.Detector detector) {
        Scene scene = fallen(DetectionSettings.defaults().withDetector(detector));

        assertThat(scene.both(110, STILL).found()).containsExactly("fall left");
        assertThat(scene.both(30, STILL).found()).containsExactly("fall left", "no_movement both");
        assertThat(scene.both(2 * MINUTE_S, STILL).found()).hasSize(2);
    }

    @Test
    void catchingOnesBreathAndThenReachingForTheButtonRaisesNoMore() {
        Scene scene = fallen().both(45, STILL).play(6, FIDGETING, STILL).both(3 * MINUTE_S, STILL);

        assertThat(scene.found()).containsExactly("fall left");
    }

    @Test
    void anArmThatHasMovedSinceTheFallIsNotSuspected() {
        Scene scene = fallen().both(10, STILL).both(2, FIDGETING).play(45, FIDGETING, STILL);

        assertThat(scene.found()).containsExactly("fall left");
    }

    @Test
    void aMissingBraceletIsNotAStillArm() {
        assertThat(fallen().play(2 * MINUTE_S, FIDGETING, ABSENT).suspicions)
                .extracting(Suspicion::kind)
                .containsExactly(Suspicion.Kind.FALL);
    }

    @Test
    void anArmThatWasAlreadyWeakIsNotSuspected() {
        Scene scene = fallen(DetectionSettings.defaults().withWeakArm(Side.RIGHT));

        assertThat(scene.play(45, FIDGETING, STILL).found()).containsExactly("fall left");
    }

    @Test
    void sleepingOnAfterABlowInBedRaisesNoMore() {
        Scene scene =
                fall(new Scene().both(3 * MINUTE_S, HANGING).both(4, SWINGING)).both(4 * MINUTE_S, STILL);

        assertThat(scene.found()).containsExactly("fall left");
    }

    @Test
    void theLastNormalMovementIsOneBeforeTheFallAndNeverTheFallItself() {
        Scene scene =
                new Scene().movements(4, Gesture.REACHING, Gesture.REACHING).both(10, SWINGING);

        fall(scene).both(10, STILL).play(70, FIDGETING, STILL);

        assertThat(scene.found()).containsExactly("fall left", "arm_weakness right");
        assertThat(scene.suspicions)
                .allSatisfy(suspicion ->
                        assertThat(suspicion.lastNormalS().orElseThrow()).isBetween(358.0, 362.0));
    }
}
