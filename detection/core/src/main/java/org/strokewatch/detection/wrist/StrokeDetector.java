package org.strokewatch.detection.wrist;

import java.util.Optional;
import java.util.OptionalDouble;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.signal.Carrier;

/** Looks for a stroke in the seconds that both wrists have. After a suspicion it goes on as if the check was passed. */
public interface StrokeDetector {
    /** Takes the same second of each wrist. Seconds may be missing between calls, and the clock may be set back. */
    void second(WristSecond left, WristSecond right);

    /** Decides what is pending at the end of the input. */
    default void finish() {}

    /** The arm that has at least half the evidence that a suspicion needs, if just one has. */
    Optional<Side> suspectArm();

    /** The evidence against an arm as a share of what a suspicion needs, from 0 to 1; 0 if it is not graded. */
    default double evidence(Side side) {
        return 0;
    }

    /** Tells of a fall at this time, a few seconds ago. */
    default void fell(double timeS) {}

    /** When both arms last moved normally, leaving out falls; empty if that has not been seen or is not followed. */
    default OptionalDouble lastNormalS() {
        return OptionalDouble.empty();
    }

    /** Takes the evidence out, or puts it back. */
    void carry(Carrier carrier);

    /** While held, nothing is learned of the wearer. Holding also forgets what was seen but not yet learned. */
    default void holdLearning(boolean held) {}
}
