package org.strokewatch.detection.adaptive;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Counts the left arm's shares in this wearer's movements, late and only from hours that looked healthy. Hours are
 * hours of wear. An hour is dropped if it fitted any loss better than it fitted the wearer, or lay near a suspicion.
 */
final class Habits {
    private static final int HOUR_S = 3600;
    /** Longer than a night, so that a stroke found in the morning has taught nothing. */
    private static final int DELAY_HOURS = 12;
    /** Most strokes are suspected within this long. */
    private static final int TAINTED_HOURS = 3;
    /** Counts fade over a month of nights. */
    private static final double KEPT_PER_HOUR = 1 - 1.0 / 240;

    private final double[][] counts;
    private final ArrayDeque<Hour> pending = new ArrayDeque<>();
    private Hour hour = new Hour();
    private int seconds;
    private int taintedHours;

    private static final class Hour {
        final int[][] counts = new int[Movement.KINDS][Movement.SHARES];
        /** For each arm and loss, the log odds of that loss. */
        final double[] odds = new double[4];

        boolean tainted;
    }

    Habits(double[][] counts) {
        this.counts = counts;
    }

    /** What has been learned, by kind and share. Not a copy. */
    double[][] counts() {
        return counts;
    }

    void learnAtOnce(int kind, int leftShare) {
        counts[kind][leftShare]++;
    }

    /** Takes a movement with the log odds that it gave to each loss of each arm. */
    void learnLater(int kind, int leftShare, double[] odds) {
        hour.counts[kind][leftShare]++;
        Arrays.setAll(hour.odds, i -> hour.odds[i] + odds[i]);
    }

    void second() {
        if (++seconds < HOUR_S) {
            return;
        }
        seconds = 0;
        hour.tainted |= taintedHours > 0 || Arrays.stream(hour.odds).anyMatch(odds -> odds > 0);
        taintedHours = Math.max(0, taintedHours - 1);
        pending.addLast(hour);
        hour = new Hour();
        if (pending.size() > DELAY_HOURS) {
            learn(pending.removeFirst());
        }
    }

    /** Drops the hours before and after a suspicion. */
    void taint() {
        pending.stream().skip(Math.max(0, pending.size() - TAINTED_HOURS)).forEach(near -> near.tainted = true);
        taintedHours = TAINTED_HOURS + 1;
    }

    void forgetPending() {
        pending.clear();
        hour = new Hour();
        seconds = 0;
    }

    void forgetAll() {
        forgetPending();
        Arrays.stream(counts).forEach(row -> Arrays.fill(row, 0));
    }

    private void learn(Hour old) {
        if (old.tainted) {
            return;
        }
        for (int kind = 0; kind < Movement.KINDS; kind++) {
            for (int share = 0; share < Movement.SHARES; share++) {
                counts[kind][share] = counts[kind][share] * KEPT_PER_HOUR + old.counts[kind][share];
            }
        }
    }
}
