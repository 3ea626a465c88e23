package org.strokewatch.gateway.pairing;

import org.strokewatch.gateway.bracelet.protocol.Audition.Motion;

/** Which of two bracelets was shaken during one window. The thresholds are reasoned, not fitted to recordings. */
enum Shake {
    FIRST,
    SECOND,
    BOTH,
    NEITHER,
    /** One sent too little to tell. Missing data is never stillness. */
    UNHEARD;

    /** Longer than a bracelet's longest batch, which is 0.8 s. */
    static final double WINDOW_S = 1.5;

    /** A quarter of a window at 25 Hz. */
    private static final int MIN_SAMPLES = 10;
    /** Shaking at 1.7 g across gravity gives this, and at 0.45 g along it. */
    private static final double SHAKEN_G = 0.3;
    /** The other may be on the same person's arm, and move a little. */
    private static final double CLEAR_RATIO = 3;

    static Shake of(Motion first, Motion second) {
        double most = Math.max(first.spreadG(), second.spreadG());
        double least = Math.min(first.spreadG(), second.spreadG());
        if (Math.min(first.samples(), second.samples()) < MIN_SAMPLES) {
            return UNHEARD;
        } else if (most < SHAKEN_G) {
            return NEITHER;
        } else if (most < CLEAR_RATIO * least) {
            return BOTH;
        }
        return first.spreadG() > second.spreadG() ? FIRST : SECOND;
    }
}
