package org.strokewatch.detection.adaptive;

import org.strokewatch.detection.Side;

/**
 * Tells an old weakness of one arm from a new one, by one rule: an arm that has ever been seen to be better than a
 * grade is never taken to be of that grade. So only a weakness that was there from the first wear can become normal.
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

    private final Side side;
    /** For each loss, the log odds of it against the next better grade, over all wear. */
    private final double[] leads;

    private Grade grade;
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
        leads = new double[] {numbers[1], numbers[2]};
        suspicions = (int) numbers[3];
        named = numbers[4] != 0;
    }

    double[] numbers() {
        return new double[] {grade.ordinal(), leads[0], leads[1], suspicions, named ? 1 : 0};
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
            return true;
        }
        suspicions = Math.min(SUSPICIONS_FIRST, suspicions + 1);
        return false;
    }
}
