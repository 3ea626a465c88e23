package org.strokewatch.safety.incident;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;

/**
 * What the bracelets have asked and what the wearer has done in answer, for the checks to judge. Times are monotonic
 * seconds, and minus infinity for what has not happened.
 */
public final class Answers {
    private final Forearm left = new Forearm();
    private final Forearm right = new Forearm();
    private Optional<Side> weakArm = Optional.empty();
    private final Set<Side> askingForOneArm = EnumSet.noneOf(Side.class);
    private double askedIfOkS = Double.NEGATIVE_INFINITY;
    private double okS = Double.NEGATIVE_INFINITY;
    private double walkingS;

    /** Names the arm that was weak before the gateway came, if any. */
    public void weakArm(Optional<Side> side) {
        weakArm = side;
        for (Side each : Side.values()) {
            forearm(each).demand(wasWeak(each) ? Forearm.Demand.WEAK_ARM : Forearm.Demand.SOUND_ARM);
        }
    }

    /** Says whether this bracelet's app can ask for one arm alone. */
    public void asksForOneArm(Side side, boolean can) {
        if (can) {
            askingForOneArm.add(side);
        } else {
            askingForOneArm.remove(side);
        }
    }

    void sample(Side side, double timeS, double x, double y, double z) {
        forearm(side).sample(timeS, x, y, z, forearm(side.other()));
    }

    /** The bracelets have been told to show this; they have yet to confirm it. */
    public void prompted(Prompt prompt) {
        if (!asksForArms(prompt)) {
            left.asked(false);
            right.asked(false);
        }
    }

    /** A bracelet confirms that it shows the latest prompt. */
    public void shown(Side side, Prompt prompt, double nowS) {
        if (asksForArms(prompt)) {
            forearm(side).asked(true);
        } else if (prompt == Prompt.CONFIRM_OK) {
            askedIfOkS = nowS;
        }
    }

    public void ok(double nowS) {
        okS = nowS;
    }

    /** How long the wearer has been walking without a break; 0 when not walking. */
    public void walking(double durationS) {
        walkingS = durationS;
    }

    Forearm forearm(Side side) {
        return side == Side.LEFT ? left : right;
    }

    /** An arm that was weak already could never hold, and an older app would not tell the wearer what to do. */
    boolean mayBeAskedToHold(Side side) {
        return !wasWeak(side) && askingForOneArm.size() == Side.values().length;
    }

    boolean wasWeak(Side side) {
        return weakArm.equals(Optional.of(side));
    }

    double askedIfOkS() {
        return askedIfOkS;
    }

    double okS() {
        return okS;
    }

    double walkingS() {
        return walkingS;
    }

    private static boolean asksForArms(Prompt prompt) {
        return switch (prompt) {
            case LIFT_ARMS, LIFT_ARMS_GENTLY, HOLD_LEFT_ARM, HOLD_RIGHT_ARM, LOWER_ARM, KEEP_LEFT_ARM, KEEP_RIGHT_ARM ->
                true;
            case NONE, CONFIRM_OK, ALARM -> false;
        };
    }
}
