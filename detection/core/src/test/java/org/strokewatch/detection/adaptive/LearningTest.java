package org.strokewatch.detection.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.Side;

class LearningTest {
    private static final double PARESIS = 0.3;
    private static final double PLEGIA = 0.05;
    private static final DetectionSettings LEFT_IS_WEAK =
            DetectionSettings.defaults().withWeakArm(Side.LEFT);

    @Test
    void habitsAreLearnedOnlyAfterHalfADay() {
        Sleeper sleeper = new Sleeper();
        sleeper.sleep(12, 1, 1);
        assertThat(sleeper.detector.baseline().text()).doesNotContain("kind-");

        sleeper.sleep(3, 1, 1);

        assertThat(sleeper.detector.baseline().text()).contains("kind-");
    }

    @Test
    void anOpenAlarmForgetsWhatWasPendingAndLearnsNothing() {
        Sleeper sleeper = new Sleeper();
        sleeper.sleep(12, 1, 1);
        Baseline before = sleeper.detector.baseline();

        sleeper.detector.holdLearning(true);
        sleeper.sleep(24, 1, 1);
        sleeper.detector.holdLearning(false);
        sleeper.sleep(12, 1, 1);

        assertThat(sleeper.detector.baseline()).isEqualTo(before);
    }

    @Test
    void aHandedWearerIsLeftInPeace() {
        assertThat(new Sleeper().sleep(72, 0.75, 1)).hasSizeLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {PARESIS, PLEGIA})
    void aStrokeThatEveryCheckMissesIsStillSuspectedAWeekAndARestartLater(double strength) {
        Sleeper sleeper = new Sleeper();
        sleeper.sleep(2, 1, 1);
        sleeper.sleep(7 * 24, strength, 1);

        Baseline stored = Baseline.parse(sleeper.detector.baseline().text());

        assertThat(new Sleeper(DetectionSettings.defaults(), stored).sleep(8, strength, 1))
                .hasSizeGreaterThan(2)
                .containsOnly("left");
    }

    @Test
    void aDeclineOverAMonthIsNotFollowedDown() {
        Sleeper sleeper = new Sleeper();
        for (int night = 0; night < 30; night++) {
            sleeper.sleep(8, 1, Math.pow(PARESIS, night / 30.0));
        }

        assertThat(sleeper.sleep(8, 1, PARESIS)).hasSizeGreaterThan(2).containsOnly("right");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.45, PARESIS, 0.2, 0.14, PLEGIA})
    void anOldWeaknessSettlesInTheFirstNightWithoutASetting(double strength) {
        Sleeper sleeper = new Sleeper();
        assertThat(sleeper.sleep(8, strength, 1)).hasSizeLessThanOrEqualTo(2);

        Baseline stored = Baseline.parse(sleeper.detector.baseline().text());

        assertThat(new Sleeper(DetectionSettings.defaults(), stored).sleep(48, strength, 1))
                .hasSizeLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.45, PARESIS, PLEGIA})
    void anArmThatWasNamedWeakRaisesNothingEvenInTheFirstNight(double strength) {
        assertThat(new Sleeper(LEFT_IS_WEAK, Baseline.none()).sleep(8, strength, 1))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.05, 1, left", "0.3, 0.05, right", "0.3, 0.25, right"})
    void besideAnOldWeaknessANewLossIsFoundOnEitherSide(double left, double right, String side) {
        Sleeper sleeper = new Sleeper(LEFT_IS_WEAK, Baseline.none());
        sleeper.sleep(8, PARESIS, 1);

        assertThat(sleeper.sleep(3, left, right)).first().isEqualTo(side);
    }

    @Test
    void besideAnOldPlegiaTheLossOfTheOtherArmIsFound() {
        Sleeper sleeper = new Sleeper(LEFT_IS_WEAK, Baseline.none());
        sleeper.sleep(8, PLEGIA, 1);

        assertThat(sleeper.sleep(3, PLEGIA, PLEGIA)).isNotEmpty().doesNotContain("left");
    }

    @Test
    void namingAnArmWeakAfterAStrokeMakesItsNewStateNormal() {
        Sleeper before = new Sleeper();
        before.sleep(8, 1, 1);

        assertThat(new Sleeper(LEFT_IS_WEAK, before.detector.baseline()).sleep(8, PARESIS, 1))
                .isEmpty();
    }

    @Test
    void nothingIsExcusedWhileAnAlarmIsOpen() {
        Sleeper sleeper = new Sleeper();
        sleeper.sleep(1, PLEGIA, 1);
        sleeper.detector.holdLearning(true);

        assertThat(sleeper.sleep(8, PLEGIA, 1)).hasSizeGreaterThan(4);
    }

    @ParameterizedTest
    @CsvSource({"0.05, 1", "0.05, 2", "0.3, 1", "0.3, 2"})
    void aStrokeAtTheFirstWearThatFailedACheckNeverBecomesAnOldWeakness(double strength, int failedCheck) {
        Sleeper sleeper = new Sleeper();
        sleeper.sleepUntilSuspected(failedCheck, strength, 1);

        sleeper.detector.holdLearning(true);
        sleeper.detector.holdLearning(false);

        assertStillWatched(sleeper, strength);
    }

    @Test
    void aStrokeAtTheFirstWearThatIsSuspectedDuringAnotherAlarmNeverBecomesAnOldWeakness() {
        Sleeper sleeper = new Sleeper();
        sleeper.detector.holdLearning(true);
        sleeper.sleepUntilSuspected(1, PLEGIA, 1);
        sleeper.detector.holdLearning(false);

        assertStillWatched(sleeper, PLEGIA);
    }

    @Test
    void anAlarmSoonAfterAnArmWasExcusedTakesThatBack() {
        Sleeper sleeper = new Sleeper();
        sleeper.sleepUntilSuspected(2, PLEGIA, 1);
        assertThat(sleeper.sleep(1, PLEGIA, 1)).isEmpty();
        assertThat(sleeper.detector.baseline().history(Side.LEFT).grade()).isEqualTo(Grade.SOUND);

        sleeper.detector.holdLearning(true);
        sleeper.detector.holdLearning(false);

        assertStillWatched(sleeper, PLEGIA);
    }

    @Test
    void anAlarmDaysLaterLeavesAnOldWeaknessNormal() {
        Sleeper sleeper = new Sleeper();
        sleeper.sleep(48, PARESIS, 1);

        sleeper.detector.holdLearning(true);
        sleeper.detector.holdLearning(false);

        assertThat(sleeper.sleep(8, PARESIS, 1)).isEmpty();
    }

    @Test
    void anArmThatIsNamedWeakBeforeItsAlarmIsResolvedSettlesAfterwards() {
        Sleeper sleeper = new Sleeper(LEFT_IS_WEAK, Baseline.none());
        sleeper.detector.holdLearning(true);
        sleeper.sleep(2, PLEGIA, 1);
        sleeper.detector.holdLearning(false);

        assertThat(sleeper.sleep(8, PLEGIA, 1)).isEmpty();
    }

    @Test
    void anArmThatWasOnceNamedWeakByMistakeCanBeNamedAgainAfterAStroke() {
        Sleeper mistaken = new Sleeper(LEFT_IS_WEAK, Baseline.none());
        mistaken.sleep(8, 1, 1);
        Sleeper corrected = new Sleeper(DetectionSettings.defaults(), mistaken.detector.baseline());

        assertThat(new Sleeper(LEFT_IS_WEAK, corrected.detector.baseline()).sleep(8, PARESIS, 1))
                .isEmpty();
    }

    private static void assertStillWatched(Sleeper sleeper, double strength) {
        Baseline stored = Baseline.parse(sleeper.detector.baseline().text());
        for (Sleeper later : List.of(sleeper, new Sleeper(DetectionSettings.defaults(), stored))) {
            later.sleep(24, strength, 1);
            assertThat(later.sleep(8, strength, 1)).hasSizeGreaterThan(2).containsOnly("left");
        }
    }
}
