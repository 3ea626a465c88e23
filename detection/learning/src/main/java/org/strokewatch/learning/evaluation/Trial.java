package org.strokewatch.learning.evaluation;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.strokewatch.detection.Side;

/**
 * One row of a manifest: a recording and what happened in it.
 *
 * @param place the manifest and the line, for messages
 * @param group the files whose figures are pooled; for a stroke it includes the kind of stroke, and for a fall
 *     what came after
 */
public record Trial(String place, Path file, String subject, String group, Truth truth) {
    /** What happened. */
    public sealed interface Truth {}

    /** Nothing should be raised. */
    public record Nothing() implements Truth {}

    /**
     * The wearer falls.
     *
     * @param onsetS the impact, in seconds after the first sample; empty if the whole recording is the fall
     * @param gotUp whether the wearer got up again, and so needed no help
     */
    public record Fall(OptionalDouble onsetS, boolean gotUp) implements Truth {
        /** A trial that is one fall, after which the wearer stays down. */
        public Fall() {
            this(OptionalDouble.empty(), false);
        }
    }

    /** An arm weakens, so many seconds after the first sample. */
    record Stroke(Side side, double onsetS) implements Truth {}

    /** When the stroke or the fall happens, if the manifest says. */
    OptionalDouble onsetS() {
        if (truth instanceof Fall fall) {
            return fall.onsetS();
        }
        return truth instanceof Stroke stroke ? OptionalDouble.of(stroke.onsetS()) : OptionalDouble.empty();
    }

    Optional<Stroke> stroke() {
        return truth instanceof Stroke stroke ? Optional.of(stroke) : Optional.empty();
    }
}
