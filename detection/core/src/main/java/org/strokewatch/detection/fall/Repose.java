package org.strokewatch.detection.fall;

import org.strokewatch.detection.Activity;
import org.strokewatch.detection.wrist.WristSecond;

/**
 * Follows whether one wrist's wearer is probably lying down: it lay still for a minute, not long ago, and they have not
 * walked since. Unlike sleep, this outlasts the restless spells in which arms hit the mattress. Missing seconds are
 * never stillness. The limits are choices.
 */
final class Repose {
    private static final int STILL_S = 60;
    private static final int LASTS_S = 30 * 60;
    /** Longer than scratching or a fight with the bedclothes looks like walking. */
    private static final int WALK_S = 30;

    private int stillS;
    private int walkingS;
    private double lainS = Double.NEGATIVE_INFINITY;

    void add(WristSecond second) {
        if (!second.motion().whole()) {
            return;
        }
        stillS = second.motion().moving() ? 0 : Math.min(STILL_S, stillS + 1);
        walkingS = second.activity() == Activity.WALKING ? Math.min(WALK_S, walkingS + 1) : 0;
        if (stillS == STILL_S) {
            lainS = second.index();
        } else if (walkingS == WALK_S) {
            lainS = Double.NEGATIVE_INFINITY;
        }
    }

    boolean lyingAt(double timeS) {
        return Math.abs(timeS - lainS) <= LASTS_S;
    }
}
