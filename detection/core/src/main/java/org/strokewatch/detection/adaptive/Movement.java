package org.strokewatch.detection.adaptive;

import org.strokewatch.detection.Side;

/**
 * A stretch in which at least one wrist moved, and each arm's part in it.
 *
 * @param lengthS from its first moving second to its last
 * @param stillBeforeS how long both wrists were seen to be still before it
 */
record Movement(double endS, int lengthS, long stillBeforeS, Part left, Part right) {
    /**
     * One arm's part.
     *
     * @param effortGs the spread of its moving seconds, added up
     * @param turnDeg the furthest that it turned from where it lay before
     */
    record Part(double effortGs, double turnDeg) {}

    Part part(Side side) {
        return side == Side.LEFT ? left : right;
    }

    /** This arm's effort as a share of the busier arm's, from 0 to 1. */
    double share(Side side) {
        return part(side).effortGs() / Math.max(left.effortGs(), right.effortGs());
    }
}
