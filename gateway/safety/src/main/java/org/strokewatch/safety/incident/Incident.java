package org.strokewatch.safety.incident;

import java.util.Optional;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.safety.clock.Moment;

/**
 * One step in the life of a suspicion or a call for help. {@link Incidents} moves it from step to step.
 *
 * @param step 1 at first, then one more with each change of state
 * @param check what the wrist check has found
 * @param by who acknowledged or resolved it, in this step
 * @param outcome what the person who resolved it found
 */
public record Incident(
        String id,
        int step,
        State state,
        Finding finding,
        CheckResult check,
        Optional<Actor> by,
        Optional<Outcome> outcome) {

    /** What the incident is about. */
    public enum Kind {
        ARM_WEAKNESS,
        NO_MOVEMENT,
        FALL,
        SOS,
        /** A drill, started by a person. */
        TEST;

        boolean concernsArms() {
            return this == ARM_WEAKNESS || this == NO_MOVEMENT;
        }
    }

    /** Where the incident stands. */
    public enum State {
        CHECKING,
        DISMISSED,
        ALARM,
        ACKNOWLEDGED,
        RESOLVED;

        boolean isFinal() {
            return this == DISMISSED || this == RESOLVED;
        }
    }

    /** How the wrist check went. */
    public enum CheckResult {
        RUNNING,
        PASSED,
        /** The bracelets asked, and the answer did not come. */
        FAILED,
        /** The left arm answered and the right one did not. */
        RIGHT_ARM_FAILED,
        /** The right arm answered and the left one did not. */
        LEFT_ARM_FAILED,
        /** Asked to hold the suspect arm up alone, the wearer lifted it, but it came down too soon. */
        ARM_SANK,
        /** Asked the same, the wearer never did it without the other arm. */
        ARM_NOT_HELD,
        /** A bracelet never confirmed that it was asking. */
        UNDELIVERED,
        /** The gateway restarted in the middle of it. */
        INTERRUPTED,
        /** There was no time to lose: a call for help, or a fall with a suspect arm. A test has none either. */
        SKIPPED
    }

    /** Where a person acted, or that none did. */
    public enum Actor {
        BUTTON,
        PAGE,
        /** The wearer took back a call for help. */
        BRACELET,
        /** It ended a test, whose time was up or which gave way to a real incident. */
        GATEWAY
    }

    /** What an alarm turned out to be. */
    public enum Outcome {
        REAL,
        FALSE,
        UNKNOWN
    }

    /**
     * What opened the incident. It stays the same through every step.
     *
     * @param side empty when it concerns both arms
     * @param lastNormal when both arms last moved normally, if that was seen
     */
    public record Finding(
            Kind kind,
            Optional<Side> side,
            Moment since,
            Optional<Moment> lastNormal,
            boolean asleep,
            String evidence) {

        public static Finding of(Suspicion suspicion) {
            Kind kind = switch (suspicion.kind()) {
                case ARM_WEAKNESS -> Kind.ARM_WEAKNESS;
                case NO_MOVEMENT -> Kind.NO_MOVEMENT;
                case FALL -> Kind.FALL;
            };
            return new Finding(
                    kind,
                    suspicion.side(),
                    new Moment.Monotonic(suspicion.timeS()),
                    suspicion.lastNormalS().stream()
                            .<Moment>mapToObj(Moment.Monotonic::new)
                            .findAny(),
                    suspicion.asleep(),
                    suspicion.evidence());
        }

        /** Whether both tell of one trouble. Two wrists feel one fall, but two weak arms are two troubles. */
        public boolean repeats(Finding other) {
            return kind == other.kind && (kind != Kind.ARM_WEAKNESS || side.equals(other.side));
        }
    }

    public Kind kind() {
        return finding.kind();
    }
}
