package org.strokewatch.safety.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Side.RIGHT;
import static org.strokewatch.detection.Suspicion.Kind.ARM_WEAKNESS;
import static org.strokewatch.detection.Suspicion.Kind.FALL;
import static org.strokewatch.detection.Suspicion.Kind.NO_MOVEMENT;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.incident.Incident.CheckResult;

class CheckTest {
    private final Wearer wearer = new Wearer();

    private CheckResult result() {
        return wearer.last().check();
    }

    @Test
    void bothArmsLiftedHeldAndLoweredPass() {
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).turn(80, 80, 1.5).rest(10);
        assertThat(result()).isEqualTo(CheckResult.RUNNING);
        wearer.turn(-80, -80, 1.5);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
        assertThat(wearer.prompt).isEqualTo(Prompt.NONE);
    }

    @Test
    void slowOldArmsPassToo() {
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).turn(70, 60, 4).rest(3).turn(-70, -60, 4);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void goodArmAndItsButtonDoNotPassAndTheAlarmComesAfterTwoMinutes() {
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).lift(80, 0).answers.ok(wearer.nowS);
        wearer.rest(112);
        assertThat(result()).isEqualTo(CheckResult.RUNNING);
        wearer.rest(2);
        assertThat(result()).isEqualTo(CheckResult.RIGHT_ARM_FAILED);
    }

    @Test
    void armThatDropsAtOnceFails() {
        wearer.suspect(ARM_WEAKNESS, LEFT, false)
                .turn(80, 80, 1)
                .turn(-80, 0, 1)
                .rest(3)
                .turn(0, -80, 1)
                .rest(120);
        assertThat(result()).isEqualTo(CheckResult.LEFT_ARM_FAILED);
    }

    @Test
    void limpArmThatSlidesOffTheLapFails() {
        wearer.suspect(ARM_WEAKNESS, LEFT, false).lift(0, 80).turn(60, 0, 2).rest(120);
        assertThat(result()).isEqualTo(CheckResult.LEFT_ARM_FAILED);
    }

    @Test
    void limpArmDraggedToAndFroByARollingSleeperFails() {
        wearer.suspect(ARM_WEAKNESS, LEFT, true)
                .turn(45, 120, 3)
                .rest(10)
                .turn(-45, -120, 3)
                .rest(120);
        assertThat(result()).isEqualTo(CheckResult.LEFT_ARM_FAILED);
    }

    @Test
    void whatAnArmDidInAGapEarnsNothing() {
        wearer.suspect(ARM_WEAKNESS, LEFT, true)
                .unseen(60, 8)
                .rest(3)
                .unseen(-60, 8)
                .rest(120);
        assertThat(result()).isEqualTo(CheckResult.FAILED);
    }

    @Test
    void armThatSlidesOverSlowlyFails() {
        wearer.suspect(ARM_WEAKNESS, LEFT, true).turn(60, 0, 12).rest(120);
        assertThat(result()).isEqualTo(CheckResult.FAILED);
    }

    @Test
    void sleeperIsAskedGentlyAndNeedOnlyMoveTheSuspectArm() {
        wearer.suspect(ARM_WEAKNESS, LEFT, true).lift(0, 80);
        assertThat(wearer.prompt).isEqualTo(Prompt.LIFT_ARMS_GENTLY);
        wearer.rest(ArmCheck.GENTLE_S);
        assertThat(wearer.prompt).isEqualTo(Prompt.LIFT_ARMS);
        wearer.turn(60, 0, 1).turn(-60, 0, 1).rest(1);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void noMovementNeedsBothArmsEvenFromASleeper() {
        wearer.suspect(NO_MOVEMENT, null, true).lift(80, 0);
        assertThat(result()).isEqualTo(CheckResult.RUNNING);
        wearer.lift(0, 80);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void checkThatCannotBeDeliveredFailsWhateverTheArmsDo() {
        wearer.inReach.remove(RIGHT);
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).lift(80, 80).rest(120);
        assertThat(result()).isEqualTo(CheckResult.UNDELIVERED);
    }

    @Test
    void answerToAnEarlierCheckDoesNotPassTheNext() {
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).lift(80, 80).rest(10);
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).rest(120);
        assertThat(result()).isEqualTo(CheckResult.FAILED);
    }

    @Test
    void armThatWasAlreadyWeakIsNotAskedForTheOthersSake() {
        wearer.answers.weakArm(Optional.of(LEFT));
        wearer.suspect(ARM_WEAKNESS, RIGHT, false).lift(0, 80);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void armThatWasAlreadyWeakMustStirWhenItIsTheSuspect() {
        wearer.answers.weakArm(Optional.of(LEFT));
        wearer.suspect(ARM_WEAKNESS, LEFT, false).lift(0, 80).turn(20, 0, 1).rest(10);
        assertThat(result()).isEqualTo(CheckResult.RUNNING);
        wearer.turn(-20, 0, 1).rest(1);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void fallIsPassedByOkButNotByAnOkFromBefore() {
        wearer.answers.ok(wearer.nowS - 1);
        wearer.suspect(FALL, LEFT, false).rest(10);
        assertThat(wearer.prompt).isEqualTo(Prompt.CONFIRM_OK);
        wearer.answers.ok(wearer.nowS);
        wearer.rest(1);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void fallIsPassedByWalkingAfterIt() {
        wearer.answers.walking(60);
        wearer.suspect(FALL, LEFT, false).rest(FallCheck.WALK_S - 2);
        assertThat(result()).isEqualTo(CheckResult.RUNNING);
        wearer.rest(2);
        assertThat(result()).isEqualTo(CheckResult.PASSED);
    }

    @Test
    void unansweredFallAlarmsAfterOneMinuteOrTwoFromSleep() {
        assertThat(wearer.suspect(FALL, LEFT, false).rest(58).last().check()).isEqualTo(CheckResult.RUNNING);
        assertThat(wearer.rest(2).last().check()).isEqualTo(CheckResult.FAILED);
        Wearer sleeper = new Wearer().suspect(FALL, LEFT, true);
        assertThat(sleeper.rest(118).last().check()).isEqualTo(CheckResult.RUNNING);
        assertThat(sleeper.rest(2).last().check()).isEqualTo(CheckResult.FAILED);
    }
}
