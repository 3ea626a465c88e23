package org.strokewatch.learning.evaluation;

import java.nio.file.Path;
import java.util.Optional;
import org.strokewatch.detection.Side;

/**
 * One row of a manifest: a recording and what happened in it.
 *
 * @param place the manifest and the line, for messages
 * @param group the files whose figures are pooled; for a stroke it includes the kind of stroke
 */
public record Trial(String place, Path file, String subject, String group, Truth truth) {
    /** What happened. */
    public sealed interface Truth {}

    /** Nothing should be raised. */
    public record Nothing() implements Truth {}

    /** The wearer falls. */
    public record Fall() implements Truth {}

    /** An arm weakens, so many seconds after the first sample. */
    record Stroke(Side side, double onsetS) implements Truth {}

    Optional<Stroke> stroke() {
        return truth instanceof Stroke stroke ? Optional.of(stroke) : Optional.empty();
    }
}
