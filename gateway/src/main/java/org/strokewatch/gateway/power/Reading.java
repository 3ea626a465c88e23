package org.strokewatch.gateway.power;

import java.util.OptionalInt;

/**
 * What a back-up supply says of itself at one moment.
 *
 * @param draining whether its battery may be running down, as it also can on a charger that is too weak
 * @param warning its own opinion of the battery, which counts only while that is draining
 */
record Reading(boolean mainsLost, boolean draining, OptionalInt percent, Charge warning) {
    /** From best to worst. */
    enum Charge {
        ENOUGH,
        LOW,
        /** The gateway may go dark at any moment. */
        FLAT
    }

    /** A percentage as a driver writes it. Gauges overshoot 100, and some write a negative number for "unknown". */
    static OptionalInt percent(String text) {
        return text.matches("\\d{1,3}(\\.\\d*)?")
                ? OptionalInt.of((int) Math.min(100, Double.parseDouble(text)))
                : OptionalInt.empty();
    }

    String inWords() {
        String source = mainsLost ? "no mains" : draining ? "not known to be charging" : "on mains";
        return source + (percent.isPresent() ? ", battery " + percent.getAsInt() + "%" : "");
    }
}
