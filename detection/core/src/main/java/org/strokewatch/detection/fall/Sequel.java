package org.strokewatch.detection.fall;

/**
 * What the wearer did in the quiet watch after an impact, once the body had come to rest.
 *
 * @param seenS the seconds that had data
 * @param busyS those in which the wrist was swung about, as at work; turning over on the floor is gentler
 * @param walkingS those in which it walked, or the other wrist walked away
 * @param handled whether the bracelet was put on just before, or taken off or charged meanwhile
 */
public record Sequel(int seenS, int busyS, int walkingS, boolean handled) {
    /** Nothing was seen. */
    public static final Sequel NONE = new Sequel(0, 0, 0, false);

    /** The watch begins and ends so long after the impact. It leaves a check time to start within 45 s. */
    static final int SETTLED_S = 4;

    public static final int WATCH_S = 40;

    /** The mean distance from 1 g of a busy second. */
    static final double BUSY_G = 0.08;

    /** Fewer seconds say nothing. */
    private static final int LEAST_S = 5;

    /** Nearly all of the time: a struggle on the floor is busy for up to two thirds of it. */
    private static final double BUSY_SHARE = 0.75;

    /** Such a struggle reads as walking for a few seconds, and seldom for over a third of the time. */
    private static final double WALKING_SHARE = 0.4;

    /** How much more walking it takes while the pressure says that the wrist is down. */
    private static final double WHILE_DOWN_SHARE = 0.15;

    /** Short of that, each 5 s of walking past the first 6 take 1 off the log odds of a fall. */
    private static final int STRAY_STEPS_S = 6;

    private static final double STEPS_PER_ODDS_S = 5;

    /** What it adds to the log odds of a fall. */
    double odds() {
        return -Math.max(0, walkingS - STRAY_STEPS_S) / STEPS_PER_ODDS_S;
    }

    /** Whether the samples stopped before the watch could show a recovery. */
    boolean cutShort() {
        return seenS < (WATCH_S - SETTLED_S) * 3 / 4;
    }

    /** Whether the wearer went on walking or working. */
    boolean wentOn(boolean down) {
        // Someone who is down and keeps thrashing is in more trouble, not less.
        boolean working = !down && busyS > BUSY_SHARE * seenS;
        return seenS >= LEAST_S && (working || walkingS > (WALKING_SHARE + (down ? WHILE_DOWN_SHARE : 0)) * seenS);
    }
}
