package org.strokewatch.safety.incident;

import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.incident.Incident.CheckResult;

/**
 * The second check of an arm, after the NIH Stroke Scale's item for the arm: it must be lifted by itself, held up for
 * 10 s without sinking, and lowered when asked, all while the other arm rests. So the good hand cannot do it. The
 * wearer may try again until the time is up. The angles are engineering judgement, not measured on patients.
 */
final class HoldCheck implements Check {
    static final double HOLD_S = 10;

    /** More than a sound arm sways. It is measured from the highest point after the lift has settled. */
    private static final double SINKING_DEGREES = 15;

    private static final double SETTLING_S = 1.5;

    /** The other arm rests while it stays this near to where it lay, and has under this share of the vigour. */
    private static final double RESTING_DEGREES = 15;

    private static final double RESTING_SHARE = 0.4;

    /** Below this the other arm only feels the body, however gently this one moves. */
    private static final double RESTING_VIGOUR_GS = 0.06;

    /** Longer than a burst of the motor. Of a longer silence nothing is known. */
    private static final double UNSEEN_S = 3;

    /** A forearm that points up has this much of gravity along it, and has gained this much; one that rolls has not. */
    private static final double UPRIGHT_G = 0.6;

    private static final double RAISED_G = 0.25;

    /** By then even a slow lift has arrived. */
    private static final double LIFTING_S = 4;

    /** How long a spoilt try is held before it is called off, and the pause before the next. */
    private static final double CALL_OFF_S = 5;

    private static final double BETWEEN_TRIES_S = 7;

    private static final double LOWERING_S = 15;

    /** A lift that went unseen, as under the motor, must not leave the wearer holding for ever. */
    private static final double UNANSWERED_S = 30;

    private enum Step {
        DOWN,
        UP,
        LOWERING
    }

    private final Side side;
    private final Forearm arm;
    private final Forearm other;
    private final double startS;
    private Step step = Step.DOWN;
    private double enteredS;
    private double lastS;
    private double highestDegrees;
    private boolean spoilt;
    private boolean sank;
    private boolean passed;

    HoldCheck(Side side, Answers answers, double startS) {
        this.side = side;
        this.startS = startS;
        enteredS = startS;
        arm = answers.forearm(side);
        other = answers.forearm(side.other());
    }

    @Override
    public Prompt prompt(double nowS) {
        return switch (step) {
            case DOWN -> side == Side.LEFT ? Prompt.HOLD_LEFT_ARM : Prompt.HOLD_RIGHT_ARM;
            case UP -> side == Side.LEFT ? Prompt.KEEP_LEFT_ARM : Prompt.KEEP_RIGHT_ARM;
            case LOWERING -> Prompt.LOWER_ARM;
        };
    }

    @Override
    public void sampled(double timeS) {
        double sinceS = timeS - enteredS;
        spoilt |= step != Step.DOWN && (timeS - lastS > UNSEEN_S || !otherRests(timeS));
        lastS = Math.max(lastS, arm.lastS());
        switch (step) {
            case DOWN -> awaitLift(sinceS, timeS);
            case UP -> awaitHold(sinceS, timeS);
            case LOWERING -> awaitLowering(sinceS, timeS);
        }
    }

    @Override
    public CheckResult result(double nowS) {
        if (passed) {
            return CheckResult.PASSED;
        }
        if (nowS - startS < ArmCheck.LIMIT_S) {
            return CheckResult.RUNNING;
        }
        if (!arm.isAsked() || !other.isAsked()) {
            return CheckResult.UNDELIVERED;
        }
        return sank ? CheckResult.ARM_SANK : CheckResult.ARM_NOT_HELD;
    }

    private void awaitLift(double sinceS, double timeS) {
        if (arm.isUp()) {
            other.mark();
            spoilt = !otherRests(timeS);
            highestDegrees = 0;
            enter(Step.UP, timeS);
        } else if (sinceS >= UNANSWERED_S) {
            spoilt = true;
            enter(Step.LOWERING, timeS);
        }
    }

    private void awaitHold(double sinceS, double timeS) {
        double degrees = arm.degreesFromRest();
        highestDegrees = sinceS < SETTLING_S ? degrees : Math.max(highestDegrees, degrees);
        if (!arm.isUp() || highestDegrees - degrees >= SINKING_DEGREES) {
            sank |= !spoilt;
            spoilt = true;
        }
        spoilt |= sinceS >= LIFTING_S && (Math.abs(arm.alongG()) < UPRIGHT_G || arm.alongChangeG() < RAISED_G);
        if (!arm.isUp()) {
            enter(Step.DOWN, timeS);
        } else if (sinceS >= (spoilt ? CALL_OFF_S : HOLD_S)) {
            enter(Step.LOWERING, timeS);
        }
    }

    /**
     * A limp arm that has slid off a lap stays where it hangs, and so it must come back by itself too. How briskly does
     * not matter, since the buzz that asks for it hides the movement.
     */
    private void awaitLowering(double sinceS, double timeS) {
        passed |= !spoilt && !arm.isUp();
        if (sinceS >= (spoilt ? BETWEEN_TRIES_S : LOWERING_S)) {
            arm.restHere();
            enter(Step.DOWN, timeS);
        }
    }

    private boolean otherRests(double timeS) {
        double mostGs = Math.max(RESTING_VIGOUR_GS, RESTING_SHARE * arm.vigourAt(timeS));
        return other.isAsked()
                && timeS - other.lastS() <= UNSEEN_S
                && other.vigourAt(timeS) <= mostGs
                && other.degreesFromMark() <= RESTING_DEGREES;
    }

    private void enter(Step next, double timeS) {
        step = next;
        enteredS = timeS;
    }
}
