package org.strokewatch.safety.incident;

import java.util.EnumSet;
import java.util.Set;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;
import org.strokewatch.safety.incident.Incident.CheckResult;
import org.strokewatch.safety.incident.Incident.Finding;

/**
 * Asks for both arms to be lifted, held and lowered. Only movement passes it, because the good hand can press any
 * button. A sleeper is asked gently at first, and need only lift and lower the suspect arm. An arm that was weak
 * already is asked only when it is the suspect, and then only to move a little.
 */
final class ArmCheck implements Check {
    static final double LIMIT_S = 120;

    /** Leaves a deep sleeper two thirds of the check at full strength. */
    static final double GENTLE_S = 40;

    private final Finding finding;
    private final Answers answers;
    private final double startS;
    private final Set<Side> asked = EnumSet.allOf(Side.class);

    ArmCheck(Finding finding, Answers answers, double startS) {
        this.finding = finding;
        this.answers = answers;
        this.startS = startS;
        asked.removeIf(side -> finding.side().isPresent()
                ? side != finding.side().get() && (finding.asleep() || answers.wasWeak(side))
                : answers.wasWeak(side));
    }

    @Override
    public Prompt prompt(double nowS) {
        return finding.asleep() && nowS - startS < GENTLE_S ? Prompt.LIFT_ARMS_GENTLY : Prompt.LIFT_ARMS;
    }

    @Override
    public CheckResult result(double nowS) {
        if (asked.stream().allMatch(this::answered)) {
            return CheckResult.PASSED;
        }
        if (nowS - startS < LIMIT_S) {
            return CheckResult.RUNNING;
        }
        if (!asked.stream().allMatch(side -> answers.forearm(side).isAsked())) {
            return CheckResult.UNDELIVERED;
        }
        if (answered(Side.LEFT) == answered(Side.RIGHT)) {
            return CheckResult.FAILED;
        }
        return answered(Side.LEFT) ? CheckResult.RIGHT_ARM_FAILED : CheckResult.LEFT_ARM_FAILED;
    }

    private boolean answered(Side side) {
        Forearm arm = answers.forearm(side);

        return (finding.asleep() || answers.wasWeak(side) ? arm.liftedS() : arm.heldS()) >= startS;
    }
}
