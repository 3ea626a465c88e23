package org.strokewatch.detection.adaptive;

import java.util.OptionalDouble;
import org.strokewatch.detection.Side;

/**
 * The case against one arm: a cumulative sum that rises with each movement that the arm misses, falls with each that it
 * joins, and stops at 0. The steps are rough log-likelihood ratios of a paralysed arm against a healthy one.
 */
final class ArmEvidence {
    /** The sum that raises a suspicion: three long movements missed in a row. */
    static final double ENOUGH = 7;

    /** An arm that does less than this share of the other's effort was only shaken or carried. */
    private static final double MISSED_SHARE = 0.15;
    /** An arm that does this share took part. Between the two, a movement says nothing. */
    private static final double JOINED_SHARE = 0.5;
    /** A hand that turns less is holding or fiddling with something, which healthy people do with one arm. */
    private static final double REAL_TURN_DEG = 15;

    private static final double FIDDLING_WEIGHT = 0.2;
    /** Movements with less stillness between them are one task, such as a meal or a call. */
    private static final long TASK_PAUSE_S = 30;
    /** What one task may add at once. The allowance grows so that a task alone is enough only after 12 minutes. */
    private static final double TASK_ALLOWANCE = 5;

    private static final double TASK_ALLOWANCE_PER_S = (ENOUGH - TASK_ALLOWANCE) / (12 * 60);

    private final Side side;
    private double sum;
    private double allowance = TASK_ALLOWANCE;
    private int missed;
    private double firstMissS;
    private OptionalDouble lastNormalS = OptionalDouble.empty();

    ArmEvidence(Side side) {
        this.side = side;
    }

    void weigh(Movement movement) {
        if (movement.stillBeforeS() >= TASK_PAUSE_S) {
            allowance = TASK_ALLOWANCE;
        } else {
            double earned = (movement.stillBeforeS() + movement.lengthS()) * TASK_ALLOWANCE_PER_S;
            allowance = Math.min(TASK_ALLOWANCE, allowance + earned);
        }
        double share = movement.share(side);
        if (share < MISSED_SHARE) {
            boolean fiddling = movement.part(side.other()).turnDeg() < REAL_TURN_DEG;
            double step = Math.min(allowance, missWeight(movement.lengthS()) * (fiddling ? FIDDLING_WEIGHT : 1));
            allowance -= step;
            sum += step;
            if (missed++ == 0) {
                firstMissS = movement.endS() - movement.lengthS();
            }
        } else if (share >= JOINED_SHARE) {
            double step = movement.part(side).turnDeg() < REAL_TURN_DEG ? 1.5 : 4;
            allowance = Math.min(TASK_ALLOWANCE, allowance + step);
            sum -= step;
            if (sum <= 0) {
                clear();
                if (movement.share(side.other()) >= JOINED_SHARE) {
                    lastNormalS = OptionalDouble.of(movement.endS());
                }
            }
        }
    }

    /** In a real night both wrists joined 4% of movements under 2 s, 67% of those of 8 to 16 s, and all longer ones. */
    private static double missWeight(int lengthS) {
        if (lengthS < 3) {
            return 0.15;
        }
        if (lengthS < 8) {
            return 0.5;
        }
        return lengthS < 16 ? 1.2 : 2.8;
    }

    Side side() {
        return side;
    }

    double sum() {
        return sum;
    }

    /** The last movement of both arms that left nothing against this one. */
    OptionalDouble lastNormalS() {
        return lastNormalS;
    }

    String inWords(double nowS) {
        long minutes = Math.max(2, Math.round((nowS - firstMissS) / 60));
        return "The " + side.label() + " arm took no part in " + missed + " movements of the "
                + side.other().label() + " arm in the last " + minutes + " minutes.";
    }

    void clear() {
        sum = 0;
        missed = 0;
    }
}
