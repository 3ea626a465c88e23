package org.strokewatch.detection.wrist;

import org.strokewatch.detection.Activity;
import org.strokewatch.detection.activity.RestLevel;
import org.strokewatch.detection.signal.Second;

/** One wrist's second with the activity and resting level at its end: all that a detector is given. */
public record WristSecond(Second motion, Activity activity, RestLevel rest) {
    public long index() {
        return motion.index();
    }

    public boolean asleep() {
        return rest == RestLevel.ASLEEP;
    }
}
