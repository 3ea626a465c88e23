package org.strokewatch.detection.adaptive;

import org.strokewatch.detection.Side;

/**
 * A stretch in which at least one wrist moved, and each arm's part in it. Nothing here compares the wrists' timing or
 * axes.
 *
 * @param lengthS from its first moving second to its last
 * @param stillBeforeS how long both wrists were seen to be still before it; 0 for a later piece of a long movement
 */
public record Movement(double endS, int lengthS, long stillBeforeS, Part left, Part right) {
    /** Four lengths by three sizes of turn. */
    public static final int KINDS = 12;
    /** From an arm that took no part to one that moved alone. */
    public static final int SHARES = 8;

    /** A wrist that turns this far was moved on purpose, or by a turn of the whole body. */
    static final double WIDE_TURN_DEG = 40;

    /** The lengths at which, in a real night, the share of movements that both wrists joined rose steeply. */
    private static final double[] LENGTHS_S = {3, 8, 16};

    private static final double[] TURNS_DEG = {10, WIDE_TURN_DEG};
    /** Below the first, an arm was only shaken; how hard depends on the mattress, and so is not looked at. */
    private static final double[] RATIOS = {0.15, 0.3, 0.55, 1, 1 / 0.55, 1 / 0.3, 1 / 0.15};
    /** At least 55% of what the other arm did. */
    private static final int FAIR_SHARE = 3;
    /** About the least that can be measured. They keep the ratio of two nothings at 1. */
    private static final double LEAST_EFFORT_GS = 0.003;

    private static final double LEAST_PATH_DEG = 1;

    /**
     * One arm's part.
     *
     * @param effortGs its seconds' effort, added up
     * @param pathDeg how far it turned from second to second, added up
     * @param turnDeg the furthest that it turned from where it lay before
     * @param shiftDeg how far its mean direction lay from the nearest of those in the last few movements
     * @param aloneS seconds, in the movement and the pause before it, in which it stirred much more than the other
     */
    public record Part(double effortGs, double pathDeg, double turnDeg, double shiftDeg, int aloneS) {}

    public double startS() {
        return endS - lengthS;
    }

    Part part(Side side) {
        return side == Side.LEFT ? left : right;
    }

    /** How long it was and how far the livelier wrist turned, as a number below {@link #KINDS}. */
    public int kind() {
        return rank(lengthS, LENGTHS_S) * (TURNS_DEG.length + 1) + rank(turnDeg(), TURNS_DEG);
    }

    /** How much this arm did beside the other, in force and turning alike, as a number below {@link #SHARES}. */
    public int share(Side side) {
        double effort = (left.effortGs() + LEAST_EFFORT_GS) / (right.effortGs() + LEAST_EFFORT_GS);
        double path = (left.pathDeg() + LEAST_PATH_DEG) / (right.pathDeg() + LEAST_PATH_DEG);
        int share = rank(Math.sqrt(effort * path), RATIOS);
        return side == Side.LEFT ? share : opposite(share);
    }

    /** The other arm's share. */
    static int opposite(int share) {
        return SHARES - 1 - share;
    }

    double turnDeg() {
        return Math.max(left.turnDeg(), right.turnDeg());
    }

    /** Whether it was a twitch or a small shift, which one arm often makes alone. */
    boolean brief() {
        return lengthS < LENGTHS_S[1];
    }

    /** The log odds of a loss, corrected where the prior's counts are thin: a fair share is never against an arm. */
    double fairTo(Side side, double odds) {
        return share(side) >= FAIR_SHARE ? Math.min(odds, brief() ? 0 : -1) : odds;
    }

    /** The time since the end of the movement before. */
    double spanS() {
        return stillBeforeS + lengthS;
    }

    private static int rank(double value, double[] edges) {
        int rank = 0;
        while (rank < edges.length && value >= edges[rank]) {
            rank++;
        }
        return rank;
    }
}
