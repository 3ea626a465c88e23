package org.strokewatch.gateway.history;

import java.util.concurrent.ThreadLocalRandom;
import org.strokewatch.safety.clock.Clock;

/**
 * Gives dates to the monotonic times of one run. A date that is not trusted follows each step of the wall clock, so it
 * comes right when the clock does. A trusted one never moves. A synchronised clock has no reason to jump, so one that
 * does is distrusted until it jumps back. Event loop only.
 */
final class Dating {
    /** Less than this is the rounding of two clocks that are read one after the other. */
    private static final long JITTER_S = 2;
    /** More than any correction that a time server makes to a clock which it has set before. */
    private static final long JUMP_S = 120;

    /** Six bytes in SQLite, and no two of a gateway's runs will share it. */
    private final long run = ThreadLocalRandom.current().nextLong(1, 1L << 47);

    private final Clock clock;
    private long originS;
    private boolean trusted;
    private boolean everTrusted;
    private long trustedOriginS;

    Dating(Clock clock) {
        this.clock = clock;
        update();
    }

    /** Looks at the clock, and says whether dates that are not trusted have changed. */
    boolean update() {
        long seenS = Math.round(clock.wall().toEpochMilli() / 1000.0 - clock.monotonicS());
        boolean believed = clock.trusted() && (!everTrusted || Math.abs(seenS - trustedOriginS) <= JUMP_S);
        if (believed == trusted && Math.abs(seenS - originS) < JITTER_S) {
            return false;
        }
        originS = seenS;
        trusted = believed;
        if (believed) {
            everTrusted = true;
            trustedOriginS = seenS;
        }
        return true;
    }

    Stamp at(long monotonicS) {
        return new Stamp(run, monotonicS, originS + monotonicS, trusted);
    }

    Stamp now() {
        return at(Math.round(clock.monotonicS()));
    }

    /** The same moment, by the best that is known now. */
    Stamp mend(Stamp stamp) {
        return stamp.run() == run && !stamp.trusted() ? at(stamp.startS()) : stamp;
    }
}
