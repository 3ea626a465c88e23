package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Gesture.ABSENT;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FallDetectorTest {
    /** Half a second of falling, and a blow. */
    private static double[] tumble(double timeS) {
        return timeS < 0.5 ? new double[] {0.2, 0, 0} : new double[] {1, 2, 4};
    }

    private static Scene fall(Scene scene, Side... sides) {
        return scene.signal(0.7, FallDetectorTest::tumble, sides);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 25, 100})
    void aFallIsFoundWithinFiveSecondsFromOneWrist(double rateHz) {
        Scene scene = new Scene(DetectionSettings.defaults(), rateHz).play(10, ABSENT, SWINGING);

        assertThat(fall(scene, Side.RIGHT).play(5, ABSENT, STILL).found()).containsExactly("fall right");
    }

    @Test
    void aFallFeltAtBothWristsIsOneFall() {
        assertThat(fall(new Scene().both(10, SWINGING), Side.values())
                        .both(20, STILL)
                        .found())
                .hasSize(1);
    }

    @Test
    void theAxesDirectionsDoNotMatter() {
        Scene scene = new Scene().through(next -> (side, t, x, y, z) -> next.sample(side, t, -z, x, -y));

        assertThat(fall(scene.both(10, SWINGING), Side.LEFT).both(5, STILL).found())
                .containsExactly("fall left");
    }

    @Test
    void aKnockThatLeavesTheArmAsItWasIsNoFall() {
        assertThat(fall(new Scene().both(10, STILL), Side.LEFT).both(10, STILL).found())
                .isEmpty();
    }

    @Test
    void aStumbleThatTheWearerWalksOnFromIsNoFall() {
        assertThat(fall(new Scene().both(10, STILL), Side.LEFT)
                        .both(10, SWINGING)
                        .found())
                .isEmpty();
    }

    @Test
    void aFallInTheLastSecondsIsDecidedAtTheFinishAndOnlyOnce() {
        Scene scene = fall(new Scene().both(10, SWINGING), Side.LEFT).both(2, STILL);
        assertThat(scene.found()).isEmpty();

        scene.detection.finish();
        assertThat(scene.found()).containsExactly("fall left");

        scene.detection.finish();
        assertThat(scene.both(10, STILL).found()).hasSize(1);
    }

    @Test
    void aBraceletThatBreaksInTheFallStillRaisesItWhileTheOtherGoesOn() {
        Scene scene = fall(new Scene().both(10, SWINGING), Side.LEFT).play(15, ABSENT, STILL);

        assertThat(scene.found()).containsExactly("fall left");
    }

    @Test
    void aBraceletThatBreaksInTheFallStillRaisesItAtTheFinish() {
        Scene scene = fall(new Scene().both(10, SWINGING), Side.LEFT);

        scene.detection.finish();

        assertThat(scene.found()).containsExactly("fall left");
    }
}
