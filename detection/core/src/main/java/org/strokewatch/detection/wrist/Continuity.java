package org.strokewatch.detection.wrist;

import org.strokewatch.detection.signal.Carrier;

/** Tells whether evidence still holds at the next second, or too much has gone unseen since the last. */
public final class Continuity {
    /** A reboot, with both bracelets connecting again, fits well within this. */
    private static final long LONGEST_RESTART_S = 15 * 60;

    private final long longestGapS;
    private double lastIndex;
    private boolean resumed;

    public Continuity(long longestGapS) {
        this.longestGapS = longestGapS;
    }

    /** Takes the next second's index. A clock that is set back breaks the evidence too. */
    public boolean brokenAt(long index) {
        double stepS = index - lastIndex;
        boolean broken = resumed ? stepS > Math.max(longestGapS, LONGEST_RESTART_S) : stepS <= 0 || stepS > longestGapS;
        lastIndex = index;
        resumed = false;
        return broken;
    }

    public void carry(Carrier carrier) {
        lastIndex = carrier.time("last_second", lastIndex);
        resumed |= carrier.isPuttingBack();
    }
}
