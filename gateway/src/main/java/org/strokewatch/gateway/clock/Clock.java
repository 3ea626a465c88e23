package org.strokewatch.gateway.clock;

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
}
