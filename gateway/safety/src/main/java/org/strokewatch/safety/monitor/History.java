package org.strokewatch.safety.monitor;

import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Side;

/**
 * Hears the settled record of the wearer, each part once and in order, on the event loop. It runs up to 15 minutes
 * behind while a bracelet is out of reach. Times are monotonic seconds.
 */
public interface History {
    /** A sample that reached the detector, in g. The two wrists are in order each by itself. */
    default void sample(Side side, double timeS, double x, double y, double z) {}

    default void pressure(Side side, double timeS, double hectopascals) {}

    default void minute(Minute minute) {}

    default void asymmetry(Asymmetry asymmetry) {}
}
