package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.strokewatch.detection.Gesture.ABSENT;
import static org.strokewatch.detection.Gesture.HANGING;
import static org.strokewatch.detection.Gesture.REACHING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;
import static org.strokewatch.detection.Scene.MINUTE_S;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActivityTest {
    @ParameterizedTest
    @ValueSource(doubles = {10, 12.5, 16, 25, 100})
    void sittingStandingAndWalkingAreToldApartAtAnyRateWithoutCalibration(double rateHz) {
        Scene scene = new Scene(DetectionSettings.defaults(), rateHz)
                .play(10, STILL, ABSENT)
                .play(10, HANGING, ABSENT)
                .play(10, SWINGING, ABSENT)
                .play(10, HANGING, ABSENT);

        assertThat(activityAt(scene, 2)).isEqualTo(Activity.RESTING);
        assertThat(activityAt(scene, 14)).isEqualTo(Activity.STANDING);
        assertThat(activityAt(scene, 22)).isEqualTo(Activity.WALKING);
        assertThat(activityAt(scene, 32.5)).isEqualTo(Activity.STANDING);
    }

    @Test
    void onlyTheFirstActivityAndChangesAreReported() {
        Scene scene = new Scene().both(30, STILL).both(5, ABSENT).both(30, STILL);

        assertThat(scene.changes).extracting(Scene.Change::side).containsExactly(Side.LEFT, Side.RIGHT);
    }

    @Test
    void anArmThatHangsWithoutStirringForMinutesIsResting() {
        Scene scene = new Scene().both(5 * MINUTE_S, HANGING);

        assertThat(activityAt(scene, 60)).isEqualTo(Activity.STANDING);
        assertThat(activityAt(scene, 300)).isEqualTo(Activity.RESTING);
    }

    @Test
    void aSpellOfWalkingIsTimedUntilItStops() {
        Scene scene = new Scene().both(10, STILL).both(20, SWINGING);
        assertThat(scene.detection.walkingS()).isCloseTo(19, within(1.0));

        assertThat(scene.both(5, STILL).detection.walkingS()).isZero();
    }

    @Test
    void oneWavingArmIsNotAWalkUnlessItIsTheOnlyOneWithData() {
        Scene scene = new Scene().play(20, SWINGING, STILL);
        assertThat(scene.detection.walkingS()).isZero();

        assertThat(scene.play(20, SWINGING, ABSENT).detection.walkingS()).isGreaterThan(20);
    }

    @Test
    void aGapDoesNotCountAsWalking() {
        Scene scene = new Scene().both(10, SWINGING).both(60, ABSENT).both(5, SWINGING);

        assertThat(scene.detection.walkingS()).isBetween(2.0, 5.0);
    }

    @Test
    void sleepComesWithLongQuietOutlastsATurnAndEndsWithAWalk() {
        Scene scene = new Scene();
        assertThat(scene.detection.asleep()).isFalse();
        assertThat(scene.both(10 * MINUTE_S, STILL).detection.asleep()).isFalse();
        assertThat(scene.both(4 * MINUTE_S, STILL).detection.asleep()).isTrue();
        assertThat(scene.both(30, REACHING).detection.asleep()).isTrue();
        assertThat(scene.both(20, SWINGING).detection.asleep()).isFalse();
    }

    @Test
    void oneWristIsEnoughToTellSleep() {
        assertThat(new Scene().play(15 * MINUTE_S, ABSENT, STILL).detection.asleep())
                .isTrue();
    }

    private static Activity activityAt(Scene scene, double timeS) {
        return scene.changes.stream()
                .filter(change -> change.timeS() <= timeS)
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .activity();
    }
}
