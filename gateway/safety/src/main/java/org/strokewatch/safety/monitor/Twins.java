package org.strokewatch.safety.monitor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.strokewatch.detection.Suspicion;

/**
 * Recognises a finding that the other detector has raised already. Each raised finding excuses one twin at most, so a
 * trouble that goes on is raised as often as one detector alone would raise it.
 */
final class Twins {
    /** The detector takes impacts within 40 s for one fall, and two detectors may settle on different blows. */
    private static final double SAME_FALL_S = 45;
    /** Evidence against an arm builds later in a detector that missed an outage, by up to the outage's length. */
    private static final double SAME_ARMS_S = 600;

    private static final int REMEMBERED = 64;

    private record Raised(Suspicion suspicion, boolean byStandIn) {}

    private final Deque<Raised> unmatched = new ArrayDeque<>();

    void raised(Suspicion suspicion, boolean byStandIn) {
        if (unmatched.size() == REMEMBERED) {
            unmatched.removeFirst();
        }
        unmatched.addLast(new Raised(suspicion, byStandIn));
    }

    /** Whether the other detector has raised this. That finding is then used up. */
    boolean match(Suspicion suspicion, boolean byStandIn) {
        for (Iterator<Raised> each = unmatched.iterator(); each.hasNext(); ) {
            Raised raised = each.next();
            if (raised.byStandIn() != byStandIn && alike(raised.suspicion(), suspicion)) {
                each.remove();
                return true;
            }
        }
        return false;
    }

    private static boolean alike(Suspicion a, Suspicion b) {
        double apartS = Math.abs(a.timeS() - b.timeS());
        return a.kind() == b.kind()
                && (a.kind() == Suspicion.Kind.FALL
                        ? apartS <= SAME_FALL_S
                        : apartS <= SAME_ARMS_S && a.side().equals(b.side()));
    }
}
