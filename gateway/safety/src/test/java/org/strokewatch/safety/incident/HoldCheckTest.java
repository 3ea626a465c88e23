package org.strokewatch.safety.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.detection.Side.LEFT;
import static org.strokewatch.detection.Suspicion.Kind.ARM_WEAKNESS;
import static org.strokewatch.safety.incident.Incident.CheckResult.PASSED;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.incident.Incident.CheckResult;
import org.strokewatch.safety.incident.Incident.State;

/** The second and third suspicion of an arm that has just passed. */
class HoldCheckTest {
    private final Wearer wearer = new Wearer();

    @BeforeEach
    void passOnce() {
        List.of(Side.values()).forEach(side -> wearer.answers.asksForOneArm(side, true));
        wearer.suspect(ARM_WEAKNESS, LEFT, false).lift(80, 80).rest(600);
        assertThat(wearer.last().check()).isEqualTo(PASSED);
    }

    private Wearer again() {
        return wearer.suspect(ARM_WEAKNESS, LEFT, false).rest(3);
    }

    private Wearer holdAndLower() {
        wearer.turn(80, 0, 1.5).rest(10.5);
        assertThat(wearer.prompt).isEqualTo(Prompt.LOWER_ARM);
        return wearer.turn(-80, 0, 1.5).rest(2);
    }

    @Test
    void soundArmIsHeldAloneUntilItIsToldToComeDown() {
        assertThat(again().prompt).isEqualTo(Prompt.HOLD_LEFT_ARM);
        assertThat(holdAndLower().last().check()).isEqualTo(PASSED);
    }

    @Test
    void armThatSinksRaisesTheAlarmHoweverOftenItTries() {
        again();
        for (int i = 0; i < 6; i++) {
            wearer.turn(80, 0, 1.5).rest(3).turn(-25, 0, 6).turn(-55, 0, 1).rest(9);
        }
        assertThat(wearer.last()).returns(State.ALARM, Incident::state).returns(CheckResult.ARM_SANK, Incident::check);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 80, -60})
    void goodHandThatLiftsTheLimpArmDoesNotPass(double goodArmDegrees) {
        again();
        for (int i = 0; i < 6; i++) {
            wearer.turn(80, goodArmDegrees, 1.5)
                    .rest(11)
                    .turn(-80, -goodArmDegrees, 1.5)
                    .rest(7);
        }
        assertThat(wearer.last().check()).isEqualTo(CheckResult.ARM_NOT_HELD);
    }

    @Test
    void limpArmThatSlidesOffTheLapAndIsFetchedBackDoesNotPass() {
        again().turn(-70, 0, 1).rest(12).turn(70, 60, 1.5).turn(0, -60, 1.5).rest(110);
        assertThat(wearer.last().state()).isEqualTo(State.ALARM);
    }

    @Test
    void wearerWhoFirstSitsUpOrLiftsBothArmsIsAskedAgainAndPasses() {
        again().turn(-50, -45, 2).rest(15);
        assertThat(wearer.prompt).isEqualTo(Prompt.HOLD_LEFT_ARM);
        wearer.lift(60, 60).rest(8);
        assertThat(wearer.last().state()).isEqualTo(State.CHECKING);
        assertThat(wearer.turn(130, 0, 2).rest(10.5).turn(-130, 0, 2).last().check())
                .isEqualTo(PASSED);
    }

    @Test
    void otherArmOrALongTimeLaterIsAnOrdinaryCheck() {
        assertThat(wearer.suspect(ARM_WEAKNESS, Side.RIGHT, false).prompt).isEqualTo(Prompt.LIFT_ARMS);
        wearer.lift(80, 80).unseen(0, Repeats.SOON_S).rest(1);
        assertThat(again().prompt).isEqualTo(Prompt.LIFT_ARMS);
    }

    @Test
    void oldWeaknessIsStillAskedOnlyToMoveALittle() {
        wearer.answers.weakArm(Optional.of(LEFT));
        assertThat(again().prompt).isEqualTo(Prompt.LIFT_ARMS);
        assertThat(wearer.lift(25, 80).rest(1).last().check()).isEqualTo(PASSED);
    }

    @Test
    void olderAppGetsTheOrdinaryCheckAndItsPassesStillAddUp() {
        wearer.answers.asksForOneArm(Side.RIGHT, false);
        assertThat(again().prompt).isEqualTo(Prompt.LIFT_ARMS);
        wearer.lift(80, 80).rest(60);
        assertThat(wearer.incidents.repeats().callForALook(LEFT, wearer.nowS)).isFalse();
        again().lift(80, 80).rest(1);
        assertThat(wearer.incidents.repeats().callForALook(LEFT, wearer.nowS)).isTrue();
    }

    @Test
    void armThatIsLoweredUnderTheBuzzThatAsksForItPasses() {
        again().turn(80, 0, 1.5);
        while (wearer.prompt != Prompt.LOWER_ARM && wearer.last().state() == State.CHECKING) {
            wearer.rest(0.2);
        }
        wearer.blankUntilS = wearer.nowS + 1.2;
        assertThat(wearer.rest(0.3).turn(-80, 0, 0.8).rest(2).last().check()).isEqualTo(PASSED);
    }

    @Test
    void liftThatTheMotorHidIsCalledOffAndAskedAgain() {
        again().blankUntilS = wearer.nowS + 1.2;
        assertThat(wearer.turn(80, 0, 1).rest(27).prompt).isEqualTo(Prompt.LOWER_ARM);
        assertThat(wearer.turn(-80, 0, 1).rest(7).prompt).isEqualTo(Prompt.HOLD_LEFT_ARM);
        assertThat(holdAndLower().last().check()).isEqualTo(PASSED);
    }

    @Test
    void forearmThatOnlyRollsOnTheMattressDoesNotPass() {
        again().rolling = true;
        for (int i = 0; i < 6; i++) {
            wearer.turn(60, 0, 1).rest(11).turn(-60, 0, 1).rest(8);
        }
        assertThat(wearer.last().check()).isEqualTo(CheckResult.ARM_NOT_HELD);
    }
}
