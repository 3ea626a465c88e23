package org.strokewatch.detection.activity;

import org.strokewatch.detection.signal.Carrier;
import org.strokewatch.detection.signal.Second;

/**
 * Follows one wrist's {@link RestLevel} from the share of recent seconds in which it moved. The paper gives the levels
 * in words only, so the limits here are choices. Only seconds with data count: a gap sends nobody to sleep.
 */
public final class RestTracker {
    /** The share forgets with this time constant. */
    private static final double MEMORY_S = 120;
    /** Below this share a wrist is quiet. From constant movement, that takes three minutes of stillness. */
    private static final double QUIET_SHARE = 0.2;
    /** Above this share it is active again: over a minute of movement, which turning over in bed does not reach. */
    private static final double ACTIVE_SHARE = 0.45;
    /** Idle for this long is asleep. */
    private static final int FALLING_ASLEEP_S = 10 * 60;
    /** Longer than a turn in bed looks like walking. */
    private static final double UP_AND_WALKING_S = 15;
    /** An absence after which the level before it says nothing. */
    private static final long FORGET_AFTER_S = 10 * 60;

    private RestLevel level = RestLevel.ACTIVE;
    private double movingShare = 1;
    private int idleS;
    private long lastIndex;

    /** Takes the next second, with the length of the wrist's current spell of walking. */
    public void add(Second second, double walkingS) {
        if (walkingS >= UP_AND_WALKING_S || Math.abs(second.index() - lastIndex) > FORGET_AFTER_S) {
            movingShare = 1;
        }
        lastIndex = second.index();
        movingShare += ((second.moving() ? 1 : 0) - movingShare) / MEMORY_S;
        if (movingShare > (level == RestLevel.ACTIVE ? QUIET_SHARE : ACTIVE_SHARE)) {
            level = RestLevel.ACTIVE;
            idleS = 0;
        } else if (idleS < FALLING_ASLEEP_S) {
            level = RestLevel.IDLE;
            idleS++;
        } else {
            level = RestLevel.ASLEEP;
        }
    }

    public void carry(Carrier carrier) {
        lastIndex = (long) carrier.time("last_second", lastIndex);
        movingShare = carrier.number("moving_share", movingShare);
        idleS = carrier.count("idle", idleS);
        boolean active = carrier.flag("active", level == RestLevel.ACTIVE);
        level = active
                ? RestLevel.ACTIVE
                : carrier.flag("asleep", level == RestLevel.ASLEEP) ? RestLevel.ASLEEP : RestLevel.IDLE;
    }

    public RestLevel level() {
        return level;
    }
}
