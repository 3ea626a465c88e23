package org.strokewatch.safety.monitor;

import java.util.List;
import org.strokewatch.detection.Recollection;
import org.strokewatch.safety.incident.Incident.Finding;

/**
 * What speaks of a stroke but is no incident yet, and so would otherwise be lost in a restart.
 *
 * @param waiting the suspicions that wait for a pause to end, or for both bracelets to be on
 */
public record Vigil(Recollection evidence, List<Finding> waiting) {
    public Vigil {
        waiting = List.copyOf(waiting);
    }
}
