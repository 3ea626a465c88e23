package org.strokewatch.gateway.annunciator;

import java.util.Arrays;

/** An endless on-and-off pattern. Immutable; time is in milliseconds from its start. */
final class Rhythm {
    static final Rhythm OFF = new Rhythm(0, 1_000);
    static final Rhythm STEADY = new Rhythm(1_000, 0);

    private final int[] spansMs;
    private final int periodMs;

    /** @param spansMs on, off, on, off and so forth */
    Rhythm(int... spansMs) {
        this.spansMs = spansMs.clone();
        this.periodMs = Arrays.stream(spansMs).sum();
    }

    int periodMs() {
        return periodMs;
    }

    boolean isOnAt(long timeMs) {
        long rest = timeMs % periodMs;
        int span = 0;
        while (rest >= spansMs[span]) {
            rest -= spansMs[span++];
        }
        return span % 2 == 0;
    }

    /** How long it stays as it is at this time, at the least. */
    long msUntilChange(long timeMs) {
        long rest = timeMs % periodMs;
        for (int span = 0; rest >= 0; span++) {
            rest -= spansMs[span];
        }
        return -rest;
    }
}
