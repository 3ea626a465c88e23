package org.strokewatch.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Gesture.ABSENT;
import static org.strokewatch.detection.Gesture.HANGING;
import static org.strokewatch.detection.Gesture.STILL;
import static org.strokewatch.detection.Gesture.SWINGING;
import static org.strokewatch.detection.Scene.MINUTE_S;
import static org.strokewatch.detection.Tumble.HARD_G;
import static org.strokewatch.detection.Tumble.SOFT_G;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FallTest {
    private static Scene walking() {
        return new Scene().both(10, SWINGING);
    }

    private static Scene fall(Scene scene, double blowG) {
        return Tumble.play(scene.both(4, SWINGING), blowG, Side.values()).both(45, STILL);
    }

    /** As a short trial ends. */
    private static Scene fallAndStop(Scene scene, double blowG) {
        Tumble.play(scene.both(4, SWINGING), blowG, Side.values())
                .both(5, STILL)
                .detection
                .finish();
        return scene;
    }

    private static Scene knock(Scene scene) {
        return scene.signal(0.07, timeS -> new double[] {3.8, 0, 0.2}, Side.values())
                .both(45, HANGING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 12.5, 25, 32, 50, 100})
    void aFallIsFoundFromOneWristAfterAQuietWatch(double rateHz) {
        Scene scene = new Scene(DetectionSettings.defaults(), rateHz).play(10, ABSENT, SWINGING);

        Tumble.play(scene, HARD_G, Side.RIGHT).play(45, ABSENT, STILL);

        assertThat(scene.found()).containsExactly("fall right");
        assertThat(scene.suspicions.get(0).timeS() - 10 - Tumble.BLOW_S).isBetween(39.0, 42.0);
        assertThat(scene.detection.lastFallS().orElseThrow() - 10 - Tumble.BLOW_S)
                .isBetween(-0.5, 0.5);
    }

    @Test
    void aFallFeltAtBothWristsIsOneFallInPlainWords() {
        assertThat(fall(walking(), HARD_G).both(20, STILL).suspicions)
                .singleElement()
                .satisfies(fall -> {
                    assertThat(fall.asleep()).isFalse();
                    assertThat(fall.evidence())
                            .matches("The left wrist felt an impact of \\S+ g .* turned by \\d+ degrees\\.");
                });
    }

    @Test
    void theAxesDirectionsDoNotMatter() {
        Scene turned = new Scene().through(next -> (side, t, x, y, z) -> next.sample(side, t, -z, x, -y));

        assertThat(fall(turned.both(10, SWINGING), SOFT_G).suspicions)
                .hasSize(1)
                .isEqualTo(fall(walking(), SOFT_G).suspicions);
    }

    @Test
    void aFallInTheFirstSecondOfARecordingIsFound() {
        assertThat(Tumble.play(new Scene(), HARD_G, Side.LEFT).both(45, STILL).found())
                .containsExactly("fall left");
    }

    @Test
    void aKnockThatLeavesTheArmAsItWasIsNoFall() {
        assertThat(knock(new Scene().both(10, HANGING)).found()).isEmpty();
    }

    @Test
    void blowsThatGoOnAsInRunningAreNoFall() {
        Scene scene = walking()
                .signal(30, timeS -> new double[] {1 + 2.5 * Math.sin(17 * timeS), 0.5, 0}, Side.values())
                .both(45, SWINGING);

        assertThat(scene.found()).isEmpty();
    }

    @Test
    void aSoftBlowIsNoFallAfterLyingStillButIsOneAfterAWalk() {
        assertThat(fallAndStop(new Scene().both(3 * MINUTE_S, HANGING), SOFT_G).found())
                .isEmpty();

        Scene gotUp = new Scene().both(3 * MINUTE_S, HANGING).both(40, SWINGING);
        assertThat(fallAndStop(gotUp, SOFT_G).found()).containsExactly("fall left");
    }

    @Test
    void aFallOutOfBedIsFoundAndSaysThatTheWearerWasAsleep() {
        assertThat(fall(new Scene().both(13.5 * MINUTE_S, HANGING), HARD_G).suspicions)
                .filteredOn(suspicion -> suspicion.kind() == Suspicion.Kind.FALL)
                .singleElement()
                .matches(Suspicion::asleep);
    }

    @Test
    void aSpellOfKnocksCallsForAHarderBlowUntilItIsOver() {
        assertThat(fallAndStop(knock(new Scene().both(10, HANGING)), SOFT_G).found())
                .isEmpty();
        assertThat(fallAndStop(knock(new Scene().both(10, HANGING)), HARD_G).found())
                .hasSize(1);

        Scene later = knock(new Scene().both(10, HANGING)).both(16 * MINUTE_S, SWINGING);
        assertThat(fallAndStop(later, SOFT_G).found()).hasSize(1);
    }

    @Test
    void oneFallDoesNotHideTheNext() {
        assertThat(fall(fall(walking(), HARD_G).both(20, SWINGING), SOFT_G).found())
                .hasSize(2);
    }

    @Test
    void aFallInTheLastSecondsIsDecidedAtTheFinishAndOnlyOnce() {
        Scene scene = Tumble.play(walking(), HARD_G, Side.LEFT).both(1, STILL);
        assertThat(scene.found()).isEmpty();

        scene.detection.finish();
        assertThat(scene.found()).containsExactly("fall left");

        scene.detection.finish();
        assertThat(scene.both(10, STILL).found()).hasSize(1);
    }

    @Test
    void aBraceletThatBreaksInTheFallStillRaisesItWhileTheOtherGoesOn() {
        Scene scene = walking()
                .signal(Tumble.BLOW_S + 0.1, timeS -> Tumble.at(timeS, HARD_G), Side.LEFT)
                .play(15, ABSENT, STILL);

        assertThat(scene.found()).containsExactly("fall left");
        assertThat(scene.suspicions.get(0).evidence()).endsWith("its bracelet then fell silent.");
    }

    @Test
    void aFallJustBeforeTheClockIsSetBackIsNotLost() {
        Scene scene =
                new Scene().through(next -> (side, t, x, y, z) -> next.sample(side, t < 16 ? t + 1000 : t, x, y, z));

        assertThat(fall(scene.both(10, SWINGING), HARD_G).found()).containsExactly("fall left");
    }

    @Test
    void someoneWhoGoesOnWalkingIsNeverAsked() {
        Scene scene =
                Tumble.play(walking(), HARD_G, Side.values()).both(10, STILL).both(60, SWINGING);
        scene.detection.finish();
        assertThat(scene.found()).isEmpty();
    }

    @Test
    void someoneWhoStrugglesOnTheFloorIsAsked() {
        Scene scene =
                Tumble.play(walking(), HARD_G, Side.values()).both(4, STILL).both(45, Gesture.REACHING);
        assertThat(scene.found()).containsExactly("fall left");
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 3, 5})
    void aWatchThatIsTakenOffAndPutOnTheTableIsNoFall(double knockG) {
        Scene scene = new Scene()
                .both(20, Gesture.REACHING)
                .signal(
                        1.5,
                        timeS -> new double[] {
                            Math.sin(1.2 - 0.8 * timeS), 0.1 * Math.sin(9 * timeS), Math.cos(1.2 - 0.8 * timeS)
                        },
                        Side.LEFT)
                .signal(0.07, timeS -> new double[] {0.3, 0.2, knockG}, Side.LEFT)
                .play(60, STILL, ABSENT);
        assertThat(scene.found()).isEmpty();
    }

    @Test
    void aroundTakingABraceletOffOnlyAHardBlowIsAFall() {
        for (double blowG : List.of(2.6, HARD_G)) {
            Scene scene = Tumble.play(walking(), blowG, Side.LEFT).both(12, STILL);
            scene.detection.handled(Side.LEFT, scene.nowS());
            scene.detection.finish();
            assertThat(scene.found()).hasSize(blowG == HARD_G ? 1 : 0);
        }
    }

    @Test
    void aWatchThatIsDroppedWhileTheWearerWalksOnIsNoFall() {
        assertThat(Tumble.play(walking(), HARD_G, Side.LEFT)
                        .play(60, STILL, SWINGING)
                        .found())
                .isEmpty();
    }
}
