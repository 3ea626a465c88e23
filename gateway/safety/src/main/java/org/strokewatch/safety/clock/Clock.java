package org.strokewatch.safety.clock;

import java.time.Instant;

/** The gateway's two clocks. Timers use the monotonic one alone; the wall clock only labels what is shown and sent. */
public interface Clock {
    /** Seconds since the gateway started. Never steps. */
    double monotonicS();

    /** The date and time, which may be wrong by years and may step either way. */
    Instant wall();

    /** Whether the wall clock has been synchronised since the machine booted. */
    boolean trusted();

    /** Whether time is that of a simulation or a recording. */
    boolean virtual();

    /** This clock, stopped at this instant. */
    default Reading now() {
        return new Reading(monotonicS(), wall(), trusted(), virtual());
    }

    /** What a clock showed at one instant. */
    record Reading(double monotonicS, Instant wall, boolean trusted, boolean virtual) implements Clock {}
}
