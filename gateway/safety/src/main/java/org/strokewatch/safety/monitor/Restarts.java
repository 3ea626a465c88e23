package org.strokewatch.safety.monitor;

import org.strokewatch.detection.Side;

/** Decides when a bracelet with a stuck sensor is restarted, which often cures it. Times are monotonic seconds. */
final class Restarts {
    /** One that a restart does not cure is left in peace, so that its button still works and its fault is heard. */
    static final double APART_S = 15 * 60;

    private final double[] lastS = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

    /** Says whether this bracelet is due a restart, and counts it as done if so. */
    boolean due(Side side, double nowS) {
        boolean due = nowS - lastS[side.ordinal()] >= APART_S;
        lastS[side.ordinal()] = due ? nowS : lastS[side.ordinal()];
        return due;
    }
}
