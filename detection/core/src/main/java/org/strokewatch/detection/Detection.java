package org.strokewatch.detection;

import java.util.Optional;

/** Samples in, suspicions out. Only the interface so far: no detector stands behind it yet. */
public final class Detection implements SampleSink {
    /** Hears the findings, on the thread that feeds the samples. */
    @FunctionalInterface
    public interface Listener {
        void suspicion(Suspicion suspicion);

        /** A wrist's first activity, and then each change. */
        default void activity(Side side, double timeS, Activity activity) {}
    }

    public Detection(DetectionSettings settings, Listener listener) {}

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {}

    /** Ends the input and decides what is pending. */
    public void finish() {}

    /** Whether the wearer seems to be asleep. */
    public boolean asleep() {
        return false;
    }

    /** The arm that has substantial evidence against it now. */
    public Optional<Side> suspectArm() {
        return Optional.empty();
    }

    /** The length of the current spell of walking, or 0 if the wearer is not walking. */
    public double walkingS() {
        return 0;
    }
}
