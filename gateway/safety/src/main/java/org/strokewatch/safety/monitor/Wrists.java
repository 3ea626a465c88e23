package org.strokewatch.safety.monitor;

import java.util.List;
import java.util.Set;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.fault.Faults;

/** Both bracelets' health, and the faults that follow from it. Times are monotonic seconds. */
final class Wrists {
    private static final List<Side> SIDES = List.of(Side.values());
    private static final List<Cause> CAUSES =
            List.of(Cause.NOT_WORN, Cause.CHARGING, Cause.STUCK_SENSOR, Cause.WRONG_RATE, Cause.LOW_BATTERY);

    private final Wrist left = new Wrist();
    private final Wrist right = new Wrist();
    private final Bedtime bedtime = new Bedtime();
    private final Faults faults;

    Wrists(Faults faults) {
        this.faults = faults;
    }

    Wrist of(Side side) {
        return side == Side.LEFT ? left : right;
    }

    boolean anyWatched(double nowS) {
        return left.isWatched(nowS) || right.isWatched(nowS);
    }

    boolean bothWatched(double nowS) {
        return left.isWatched(nowS) && right.isWatched(nowS);
    }

    /** @param asleep what the detector says, which counts only while samples reach it */
    void updateFaults(Set<Side> paired, boolean asleep, double nowS) {
        boolean radioUp = !faults.holds(Cause.BLUETOOTH_DOWN);
        for (Side side : SIDES) {
            boolean lost = paired.contains(side) && radioUp && of(side).has(Cause.OUT_OF_REACH, nowS);
            faults.set(Cause.NOT_PAIRED, side, !paired.contains(side), false, nowS);
            faults.set(Cause.OUT_OF_REACH, side, lost, bedtime.settled(), nowS);
            for (Cause cause : CAUSES) {
                // Charging is what people do on waking.
                boolean inBed = cause == Cause.NOT_WORN ? bedtime.settled() : bedtime.lastSeenAsleep();
                faults.set(cause, side, of(side).has(cause, nowS), inBed, nowS);
            }
        }
        if (anyWatched(nowS)) {
            bedtime.see(asleep, nowS);
        }
        if (bothOutOfReach(nowS)) {
            faults.away();
        }
    }

    /** Whether the wearer seems to have gone out, if it is day. */
    boolean seemAway(Set<Side> paired, double nowS) {
        return bothOutOfReach(nowS)
                && !faults.holds(Cause.BLUETOOTH_DOWN)
                && paired.containsAll(SIDES)
                && !bedtime.settled();
    }

    /** Whether the wearer is being watched, and has long been awake. */
    boolean wearerIsUp(double nowS) {
        return anyWatched(nowS) && bedtime.up(nowS);
    }

    /** One bracelet out of reach is broken or left behind; both have gone out with the wearer. */
    private boolean bothOutOfReach(double nowS) {
        return !left.isFresh(nowS) && !right.isFresh(nowS);
    }
}
