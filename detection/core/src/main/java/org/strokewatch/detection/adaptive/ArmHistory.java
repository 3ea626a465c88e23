package org.strokewatch.detection.adaptive;

import java.util.Arrays;
import org.strokewatch.detection.Side;

/**
 * Tells an old weakness of one arm from a new one, by one rule: an arm that has ever been seen to be better than a
 * grade is never taken to be of that grade. So only a weakness that was there from the first wear can become normal,
 * and only if the checks that it brought were passed.
 */
final class ArmHistory {
    /** Grade (0 to 2), the leads of paresis and plegia, suspicions so far, and whether it was named weak (0 or 1). */
    static final int NUMBERS = 5;

    /** The lead of a loss that has been ruled out for good. */
    private static final double RULED_OUT = -100;
    /** Log odds that rule a loss out. A sound arm earns them in a few long movements. */
    private static final double PROOF = 6;
    /** An arm that is known to be weak has its good spells, and so needs more. */
    private static final double PROOF_IF_WEAK = 15;

    private static final double LARGEST_LEAD = 1000;
    /** Unless someone has named the arm weak, the wearer is checked this often before it is taken to be so. */
    private static final int SUSPICIONS_FIRST = 2;
    /** Seconds of wear for which a grade that nobody vouched for is on trial: the last check may still be running. */
    private static final int TRIAL_S = 60 * 60;

    private final Side side;
    /** For each loss, the log odds of it against the next better grade, over all wear. */
    private final double[] leads;

    private Grade grade;
    /** The grade without what is on trial. It is the one that is stored. */
    private Grade settled;

    private int trialS;
    private int suspicions;
    private boolean named;

    ArmHistory(Side side, double[] numbers) {
        int ordinal = (int) numbers[0];
        if (ordinal != numbers[0] || ordinal < 0 || ordinal >= Grade.values().length || numbers[3] < 0) {
            throw new IllegalArgumentException(
                    "baseline line '" + side.label() + "' needs a grade of 0, 1 or 2 and a count of 0 or more");
        }
        this.side = side;
        grade = Grade.values()[ordinal];
        settled = grade;
        leads = new double[] {numbers[1], numbers[2]};
        suspicions = (int) numbers[3];
        named = numbers[4] != 0;
    }

    double[] numbers() {
        return new double[] {settled.ordinal(), leads[0], leads[1], suspicions, named ? 1 : 0};
    }

    Grade grade() {
        return grade;
    }

    boolean named() {
        return named;
    }

    void nameWeak(boolean weak) {
        named = weak;
    }

    void second() {
        if (trialS > 0 && --trialS == 0) {
            settled = grade;
        }
    }

    /** An alarm is open. If this arm has been suspected, its weakness may be the cause, and never counts as old. */
    void alarmed() {
        if (suspicions > 0) {
            grade = settled;
            trialS = 0;
            Arrays.fill(leads, grade.ordinal(), leads.length, RULED_OUT);
        }
    }

    /** The evidence against this arm is enough while an alarm is open. */
    void suspectedInAlarm() {
        if (!named) {
            countSuspicion();
            alarmed();
        }
    }

    void see(Movement movement, double weight) {
        int kind = movement.kind();
        int share = movement.share(side);
        for (int i = 0; i < leads.length; i++) {
            if (leads[i] > RULED_OUT) {
                Grade better = i == 0 ? Grade.SOUND : Grade.PARESIS;
                double ratio = Prior.chance(Grade.LOSSES.get(i), kind, share) / Prior.chance(better, kind, share);
                double lead = Math.min(LARGEST_LEAD, leads[i] + weight * movement.fairTo(side, Math.log(ratio)));
                boolean weak = named || better != Grade.SOUND;
                leads[i] = lead < -(weak ? PROOF_IF_WEAK : PROOF) ? RULED_OUT : lead;
            }
        }
    }

    /** The evidence against this arm is enough: lowers its grade and returns true if the weakness is an old one. */
    boolean excuse(boolean vouched) {
        if (grade == Grade.PLEGIA) {
            return false;
        }
        double lead = leads[grade.ordinal()];
        boolean alwaysSo = lead > (named && grade == Grade.SOUND ? RULED_OUT : 0);
        if (alwaysSo && (named || vouched || suspicions >= SUSPICIONS_FIRST)) {
            grade = Grade.LOSSES.get(grade.ordinal());
            if (named || vouched) {
                settled = grade;
            } else {
                trialS = TRIAL_S;
            }
            return true;
        }
        countSuspicion();
        return false;
    }

    private void countSuspicion() {
        suspicions = Math.min(SUSPICIONS_FIRST, suspicions + 1);
    }
}
