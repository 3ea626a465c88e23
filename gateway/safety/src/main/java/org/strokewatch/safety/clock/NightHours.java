package org.strokewatch.safety.clock;

import java.time.LocalTime;
import java.time.ZoneId;

/** The hours in which the wearer is expected to be in bed. They may span midnight; equal ends mean all day. */
public record NightHours(LocalTime start, LocalTime end, ZoneId zone) {
    /** Whether it is night now. With a wall clock that cannot be trusted it may be, so it counts as night. */
    public boolean includeNow(Clock clock) {
        if (!clock.trusted()) {
            return true;
        }
        LocalTime now = LocalTime.ofInstant(clock.wall(), zone);
        boolean started = !now.isBefore(start);
        boolean notEnded = now.isBefore(end);
        return start.isBefore(end) ? started && notEnded : started || notEnded;
    }
}
