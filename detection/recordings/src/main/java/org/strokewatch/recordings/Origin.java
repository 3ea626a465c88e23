package org.strokewatch.recordings;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * The moment of a recording's first sample, by which two recordings are aligned.
 *
 * @param nanos from 1970, or from the clock's own zero
 */
record Origin(Clock clock, long nanos) {
    static final long NANOS_PER_S = 1_000_000_000L;
    static final long NANOS_PER_DAY = 86_400 * NANOS_PER_S;
    static final Origin NONE = new Origin(Clock.NONE, 0);

    /** From 2000 on. No sensor has been switched on for so long, so such a number is Unix time. */
    private static final long EARLIEST_UNIX_NANOS = 946_684_800 * NANOS_PER_S;

    /** What a file's times are counted from. */
    enum Clock {
        UNIVERSAL("Unix time or dates with a zone"),
        LOCAL("dates without a zone"),
        /** Dates such as 01/02/2024, read with the day first for the time being. */
        UNORDERED("dates that may have the day or the month first"),
        TIME_OF_DAY("times of day without a date"),
        ELAPSED("time from a zero of its own"),
        NONE("no clock");

        final String description;

        Clock(String description) {
            this.description = description;
        }
    }

    static Origin ofNumber(long nanos) {
        return new Origin(nanos >= EARLIEST_UNIX_NANOS ? Clock.UNIVERSAL : Clock.ELAPSED, nanos);
    }

    /** The same moment on the universal clock, if this is a local one and its zone is known. */
    Origin in(@Nullable ZoneId zone) {
        if (zone == null || clock != Clock.LOCAL) {
            return this;
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond(nanos / NANOS_PER_S, 0, ZoneOffset.UTC);
        return new Origin(
                Clock.UNIVERSAL, nanos - zone.getRules().getOffset(local).getTotalSeconds() * NANOS_PER_S);
    }
}
