package org.strokewatch.gateway.annunciator;

/**
 * Turns readings of the button into gestures. A gesture counts only when the button comes up again, so a short circuit,
 * or a book lying on it, never answers an alarm. No I/O; time comes in as milliseconds.
 */
final class Button {
    static final long HOLD_MS = 3_000;

    /** Far longer than anyone who was told "three seconds" holds on. */
    static final long STUCK_MS = 20_000;

    enum Gesture {
        NONE,
        PRESS,
        HOLD
    }

    private boolean lastReading = true;
    private boolean down;
    private long downSinceMs;
    private boolean counts;

    /** A level is believed when two readings in a row agree, which outlasts a contact's bounce. */
    Gesture read(boolean reading, long nowMs) {
        boolean settled = reading == lastReading;
        lastReading = reading;
        if (!settled) {
            return Gesture.NONE;
        }
        boolean wasDown = down;
        down = reading;
        if (down) {
            downSinceMs = wasDown ? downSinceMs : nowMs;
            return Gesture.NONE;
        }
        boolean released = wasDown && counts && nowMs - downSinceMs < STUCK_MS;
        counts = true;
        if (!released) {
            return Gesture.NONE;
        }
        return nowMs - downSinceMs < HOLD_MS ? Gesture.PRESS : Gesture.HOLD;
    }

    /** Disregards a press that is under way. */
    void forgetPress() {
        counts = false;
    }

    /** Whether it is up, and a press from now on would count. */
    boolean isUp() {
        return counts && !down && !lastReading;
    }

    boolean isStuck(long nowMs) {
        return down && nowMs - downSinceMs >= STUCK_MS;
    }
}
