package org.strokewatch.learning.sax;

import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.recordings.Recording;

/** Brings labelled recordings to a {@link Calibration}. */
public final class LabelledRuns {
    private LabelledRuns() {}

    /** Plays the rest of a recording as one run. */
    public static void teach(Calibration calibration, Recording recording) {
        Calibration.LabelledSink run = calibration.run();
        SampleSink labeller = (side, timeS, x, y, z) -> run.sample(side, timeS, x, y, z, recording.activity());
        while (recording.next()) {
            recording.passTo(labeller);
        }
    }
}
