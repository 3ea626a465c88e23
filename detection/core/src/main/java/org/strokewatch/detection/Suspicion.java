package org.strokewatch.detection;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A detector's finding that something may be wrong. It is not an alarm: the wearer is checked first. Times are seconds
 * on the samples' clock.
 *
 * @param timeS when the detector raised it
 * @param side the weak arm, or the wrist that felt the fall; empty when it concerns both arms
 * @param lastNormalS when both arms last moved normally; empty if that has not been seen
 * @param asleep whether the wearer seemed to be asleep, which decides how the check begins
 * @param evidence why, as one plain English sentence
 */
public record Suspicion(
        Kind kind, double timeS, Optional<Side> side, OptionalDouble lastNormalS, boolean asleep, String evidence) {

    /** What is suspected. */
    public enum Kind {
        ARM_WEAKNESS,
        NO_MOVEMENT,
        FALL;

        /** The name used in files and messages. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Suspicion {
        if (kind == Kind.ARM_WEAKNESS && side.isEmpty()) {
            throw new IllegalArgumentException("arm weakness needs a side");
        }
    }

    /** The side as files and messages give it: left, right or both. */
    public String sideLabel() {
        return side.map(Side::label).orElse("both");
    }

    Suspicion withLastNormalS(OptionalDouble lastNormalS) {
        return new Suspicion(kind, timeS, side, lastNormalS, asleep, evidence);
    }
}
