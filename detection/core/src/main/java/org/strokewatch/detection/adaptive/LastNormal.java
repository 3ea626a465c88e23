package org.strokewatch.detection.adaptive;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.signal.Carrier;

/**
 * When both arms last moved normally. Treatment is timed from it, so it errs early: it is the start of a movement, and
 * never of one that held a fall, which throws a paralysed arm about as much as a sound one.
 */
final class LastNormal {
    /** The seconds on either side of an impact that belong to the fall. A choice. */
    private static final double FALL_S = 6;

    private @Nullable Movement latest;
    /** Kept because a fall is known only some seconds late, when its movement may have ended. */
    private @Nullable Movement previous;

    /** What an earlier detector had found; not a number if nothing. */
    private double carriedS = Double.NaN;

    private double fallS = Double.NEGATIVE_INFINITY;

    /** Takes a movement in which both arms were normal. */
    void see(Movement movement) {
        if (!holdsFall(movement)) {
            previous = latest;
            latest = movement;
        }
    }

    void fell(double timeS) {
        fallS = timeS;
        while (latest != null && holdsFall(latest)) {
            latest = previous;
            previous = null;
        }
    }

    /** Forgets what lies ahead of the samples' clock, which was then set back. */
    void reached(double nowS) {
        carriedS = carriedS > nowS ? Double.NaN : carriedS;
        if (latest != null && latest.startS() > nowS) {
            latest = null;
            previous = null;
        }
    }

    OptionalDouble timeS() {
        double timeS = latest == null ? carriedS : latest.startS();
        return Double.isNaN(timeS) ? OptionalDouble.empty() : OptionalDouble.of(timeS);
    }

    void carry(Carrier carrier) {
        double timeS = carrier.time(Carrier.LAST_NORMAL, timeS().orElse(Double.NaN));
        carriedS = carrier.isPuttingBack() ? timeS : carriedS;
    }

    private boolean holdsFall(Movement movement) {
        return movement.startS() <= fallS + FALL_S && movement.endS() >= fallS - FALL_S;
    }
}
