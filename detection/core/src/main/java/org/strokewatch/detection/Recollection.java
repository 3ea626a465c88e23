package org.strokewatch.detection;

import java.util.HashMap;
import java.util.Map;
import org.strokewatch.detection.signal.Carrier;

/**
 * The evidence that a {@link Detection} had gathered at one instant, for another to go on from. Store its numbers by
 * name and give them back as they are. The names are no promise: one that is unknown or missing is passed over.
 */
public record Recollection(Map<String, Double> numbers) {
    public Recollection {
        numbers = Map.copyOf(numbers);
    }

    /** For use after an unknown time, when the last normal movement can no longer be dated. */
    public Recollection undated() {
        Map<String, Double> rest = new HashMap<>(numbers);
        rest.keySet().removeIf(name -> name.endsWith(Carrier.LAST_NORMAL));
        return new Recollection(rest);
    }
}
