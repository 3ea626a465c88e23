package org.strokewatch.detection.adaptive;

import org.strokewatch.detection.Side;
import org.strokewatch.detection.signal.Carrier;

/**
 * Limits the evidence that one task, such as a meal or a call, may give against the arm that it leaves out. A task
 * repeats itself: movements follow closely and the busy wrist returns to its postures, or else the idle hand holds
 * something. Someone who has lost an arm goes from one thing to another, and each change renews the allowance.
 */
final class TaskAllowance {
    /** Log odds; short of a suspicion, unless a long stillness came before. */
    private static final double FULL = 5;
    /** A pause this long ends a task. Mouthfuls come closer together. */
    private static final long PAUSE_S = 60;
    /** A wrist whose mean direction shifts this far is doing something else. Tuned on the prior's subjects. */
    private static final double NEW_POSTURE_DEG = 25;
    /** A hand that stirs by itself for this long and this share of a movement, yet keeps its place, holds something. */
    private static final int HOLDING_S = 3;

    private static final double HOLDING_SHARE = 0.15;
    private static final double HOLDING_TURN_DEG = 30;
    /** It is taken to go on holding for this long, since the other hand may hide its stirring. */
    private static final double HOLDS_FOR_S = 90;

    private static final double LONGEST_HOLDING_S = 60 * 60;

    private final Side side;
    private final double longestS;
    private double left = FULL;
    private double ageS;
    private double holdsForS;

    /** After {@code longestS} a task is no longer an excuse. */
    TaskAllowance(Side side, double longestS) {
        this.side = side;
        this.longestS = longestS;
    }

    /** How much of a movement's log odds counts. */
    double admit(Movement movement, double odds) {
        Movement.Part own = movement.part(side);
        boolean holds = own.aloneS() >= Math.max(HOLDING_S, HOLDING_SHARE * movement.spanS())
                && own.turnDeg() < HOLDING_TURN_DEG;
        holdsForS = holds ? HOLDS_FOR_S : holdsForS - movement.spanS();
        boolean holding = holdsForS > 0;
        boolean newPosture = !holding && movement.part(side.other()).shiftDeg() >= NEW_POSTURE_DEG;
        if (movement.stillBeforeS() >= PAUSE_S || newPosture) {
            left = FULL;
        }
        ageS = left == FULL ? movement.lengthS() : ageS + movement.spanS();
        double admitted = ageS > (holding ? LONGEST_HOLDING_S : longestS) ? odds : Math.min(odds, left);
        left = Math.max(0, Math.min(FULL, left - admitted));
        return admitted;
    }

    void carry(Carrier carrier) {
        left = carrier.number("allowance", left);
        ageS = carrier.number("age", ageS);
        holdsForS = carrier.number("holds_for", holdsForS);
    }

    void clear() {
        left = FULL;
    }
}
