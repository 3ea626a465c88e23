package org.strokewatch.safety.clock;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * A time in the past that will be shown to people. It stays monotonic for as long as it can, so that it comes right
 * when a wrong wall clock is corrected.
 */
public sealed interface Moment {
    /** Its date and time, to the second, by the best that is known now. */
    Instant on(Clock clock);

    /** Whether the time since then is known. Only the wall clock spans a restart, so it must be right at both ends. */
    default boolean ageKnown(Clock clock) {
        return !(this instanceof Wall wall) || (wall.trusted() && clock.trusted());
    }

    /** A moment since the gateway started. */
    record Monotonic(double timeS) implements Moment {
        @Override
        public Instant on(Clock clock) {
            long agoMs = Math.round((clock.monotonicS() - timeS) * 1000);
            return clock.wall().minusMillis(agoMs).truncatedTo(ChronoUnit.SECONDS);
        }
    }

    /** A moment from before a restart, of which only the date is left, by a clock that was trusted or not. */
    record Wall(Instant time, boolean trusted) implements Moment {
        @Override
        public Instant on(Clock clock) {
            return time;
        }
    }
}
