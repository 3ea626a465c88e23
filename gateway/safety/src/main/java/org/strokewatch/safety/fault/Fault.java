package org.strokewatch.safety.fault;

import java.util.Optional;
import org.strokewatch.detection.Side;

/**
 * Something that impairs the watch. It is not an alarm, and ends by itself when its cause does.
 *
 * @param side the bracelet at fault, if it is one
 * @param detail what the failing part said, for an installer; may be empty
 * @param sinceS when it began, in monotonic seconds
 */
public record Fault(String id, Cause cause, Optional<Side> side, String detail, double sinceS) {
    /** Whether it lies with a bracelet or both, and not with the gateway. */
    public boolean concernsBracelets() {
        return (side.isPresent() && !cause.isNotice()) || cause == Cause.SAME_ARM;
    }

    /** What it takes from this wrist. A fault without a side takes it from both. */
    Loss lossOf(Side wrist) {
        if (side.isEmpty()) {
            return cause == Cause.BLUETOOTH_DOWN ? Loss.RADIO : cause.loss();
        }
        return side.get() == wrist ? cause.loss() : Loss.NONE;
    }

    boolean stopsTheWatch() {
        return cause.loss() != Loss.NONE;
    }

    Fault withDetail(String latest) {
        return latest.equals(detail) ? this : new Fault(id, cause, side, latest, sinceS);
    }

    /** What is wrong and how to mend it, in plain English. */
    public String message() {
        String message = cause.message.formatted(side.map(Side::label).orElse(""));
        return detail.isEmpty() ? message : message + " (" + detail + ")";
    }
}
