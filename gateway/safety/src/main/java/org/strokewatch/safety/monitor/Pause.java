package org.strokewatch.safety.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.safety.clock.Moment;

/**
 * A pause of the stroke watch, and the suspicions that wait for its end. It lives in memory alone, so a restart ends
 * it. Times are monotonic seconds.
 */
final class Pause {
    private final List<Suspicion> held = new ArrayList<>();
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

    /** Says whether this suspicion must wait. The first of each kind and side is kept; a fall never waits. */
    boolean holds(Suspicion suspicion) {
        boolean waits = isOn() && suspicion.kind() != Suspicion.Kind.FALL;
        if (waits
                && held.stream()
                        .noneMatch(each ->
                                each.kind() == suspicion.kind() && each.side().equals(suspicion.side()))) {
            held.add(suspicion);
        }
        return waits;
    }

    boolean holdsAny() {
        return !held.isEmpty();
    }

    /** Gives up the suspicions that waited, once it is over. */
    List<Suspicion> release() {
        if (isOn() || held.isEmpty()) {
            return List.of();
        }
        List<Suspicion> released = List.copyOf(held);
        held.clear();
        return released;
    }
}
