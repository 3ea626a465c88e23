package org.strokewatch.learning.sax;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.signal.Gate;
import org.strokewatch.detection.signal.Motion;
import org.strokewatch.recordings.Recording;

/** Plays one wrist of a labelled run through the same gate and filter that detection uses. */
final class LabelledMotion {
    /** Takes the filtered samples. */
    interface Listener {
        /**
         * @param label null in a transition
         * @param restarted whether this is the first sample, or the first after a gap
         */
        void sample(Motion motion, @Nullable Activity label, boolean restarted);
    }

    private LabelledMotion() {}

    static void play(Path run, Side wrist, Listener listener) {
        Gate gate = new Gate();
        Motion motion = new Motion();
        try (Recording recording = Recording.open(run)) {
            while (recording.wrists().contains(wrist) && recording.next()) {
                recording.passTo((side, timeS, x, y, z) -> {
                    Gate.Verdict verdict = side == wrist ? gate.admit(timeS, x, y, z) : Gate.Verdict.DROP;
                    if (verdict == Gate.Verdict.RESTART) {
                        motion.restart(timeS, x, y, z);
                        listener.sample(motion, recording.activity(), true);
                    } else if (verdict == Gate.Verdict.CONTINUE) {
                        motion.advance(timeS, x, y, z);
                        listener.sample(motion, recording.activity(), false);
                    }
                });
            }
        }
    }
}
