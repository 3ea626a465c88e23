package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Gesture.ABSENT;
import static org.strokewatch.detection.Gesture.FIDGETING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;
import static org.strokewatch.detection.Scene.MINUTE_S;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperDetectorTest {
    private static final DetectionSettings PAPER =
            DetectionSettings.defaults().withDetector(DetectionSettings.Detector.PAPER);

    @Test
    void aHandThatRestsWhileTheOtherWalksIsSuspectedAfterSixMinutes() {
        Scene scene = new Scene(PAPER).both(60, SWINGING).play(7 * MINUTE_S, STILL, SWINGING);

        assertThat(scene.found()).containsExactly("arm_weakness left");
        assertThat(scene.suspicions.get(0).timeS()).isCloseTo(7 * MINUTE_S, within(6.0));
        assertThat(scene.suspicions.get(0).evidence()).contains("rested for 6 minutes");
    }

    @Test
    void aMotionlessHandBesideAnActiveOneIsSuspectedAfterSixMinutes() {
        Scene scene = new Scene(PAPER).both(60, FIDGETING).play(4 * MINUTE_S, FIDGETING, STILL);
        assertThat(scene.detection.suspectArm()).contains(Side.RIGHT);

        scene.play(3 * MINUTE_S, FIDGETING, STILL);

        assertThat(scene.found()).containsExactly("arm_weakness right");
        assertThat(scene.suspicions.get(0).timeS()).isCloseTo(7 * MINUTE_S, within(6.0));
        assertThat(scene.suspicions.get(0).lastNormalS().orElseThrow()).isCloseTo(60, within(1.0));
        assertThat(scene.detection.suspectArm()).isEmpty();
    }

    @Test
    void aSleepersMotionlessHandIsSuspectedAfterFourteenMinutes() {
        Scene scene = new Scene(PAPER).both(60, FIDGETING);
        for (int i = 0; i < 3; i++) {
            scene.both(297, STILL).play(3, STILL, FIDGETING);
        }

        assertThat(scene.found()).containsExactly("arm_weakness left");
        assertThat(scene.suspicions.get(0).timeS()).isCloseTo(15 * MINUTE_S, within(6.0));
        assertThat(scene.suspicions.get(0).asleep()).isTrue();
    }

    @Test
    void twoMotionlessHandsAreTotalParalysisEveryFourteenMinutes() {
        Scene scene = new Scene(PAPER).play(10, FIDGETING, STILL).both(30 * MINUTE_S, STILL);

        assertThat(scene.found()).containsExactly("no_movement both", "no_movement both");
    }

    @Test
    void aSensorThatFlickersByOneStepIsMotionless() {
        Scene scene = new Scene(PAPER)
                .signal(15 * MINUTE_S, t -> new double[] {(int) (t * 3) % 2 * 0.031, 0, 1}, Side.values());

        assertThat(scene.found()).containsExactly("no_movement both");
    }

    @Test
    void oneSmallMovementRestartsTheTimers() {
        Scene scene =
                new Scene(PAPER).both(13 * MINUTE_S, STILL).both(1, FIDGETING).both(13 * MINUTE_S, STILL);

        assertThat(scene.found()).isEmpty();
    }

    @Test
    void theTimersPauseThroughAShortGapAndRestartAfterALongOne() {
        DetectionSettings quick = PAPER.withPaperThresholds(360, 100, 840);
        Scene paused =
                new Scene(quick).play(60, FIDGETING, STILL).both(30, ABSENT).play(60, FIDGETING, STILL);
        Scene restarted =
                new Scene(quick).play(60, FIDGETING, STILL).both(90, ABSENT).play(60, FIDGETING, STILL);

        assertThat(paused.suspicions.get(0).timeS()).isCloseTo(130, within(3.0));
        assertThat(restarted.found()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aThresholdThatIsNoDurationIsRefusedByName(double seconds) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PAPER.withPaperThresholds(1, seconds, 1))
                .withMessageContaining("TH2");
    }
}
