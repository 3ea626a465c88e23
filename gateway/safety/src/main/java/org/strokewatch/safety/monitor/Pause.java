package org.strokewatch.safety.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.strokewatch.safety.clock.Moment;
import org.strokewatch.safety.incident.Incident;
import org.strokewatch.safety.incident.Incident.Finding;

/**
 * A pause of the stroke watch, and the suspicions that wait for its end. A restart ends the pause, but the
 * {@link Vigil} keeps those. Times are monotonic seconds.
 */
final class Pause {
    private final List<Finding> held = new ArrayList<>();
    private OptionalDouble untilS = OptionalDouble.empty();

    void until(double timeS) {
        untilS = OptionalDouble.of(timeS);
    }

    /** Empty unless it is on. */
    Optional<Moment> until() {
        return isOn() ? Optional.of(new Moment.Monotonic(untilS.getAsDouble())) : Optional.empty();
    }

    boolean isOn() {
        return untilS.isPresent();
    }

    /** Ends it if its time is up, and says whether it did. */
    boolean expire(double nowS) {
        boolean due = isOn() && nowS >= untilS.getAsDouble();
        if (due) {
            untilS = OptionalDouble.empty();
        }
        return due;
    }

    /** Says whether this finding must wait, and keeps it if so. A fall never waits. */
    boolean holds(Finding finding) {
        boolean waits = isOn() && finding.kind() != Incident.Kind.FALL;
        if (waits) {
            keep(finding);
        }
        return waits;
    }

    /** Keeps the first of each kind and side until it is released. */
    void keep(Finding finding) {
        if (held.stream().noneMatch(finding::repeats)) {
            held.add(finding);
        }
    }

    List<Finding> held() {
        return List.copyOf(held);
    }

    boolean holdsAny() {
        return !held.isEmpty();
    }

    /** Gives up the suspicions that waited, once it is over. */
    List<Finding> release() {
        if (isOn() || held.isEmpty()) {
            return List.of();
        }
        List<Finding> released = List.copyOf(held);
        held.clear();
        return released;
    }
}
