package org.strokewatch.gateway.uplink;

/** Tells when another client seems to have this one's id: a broker ends the older connection, and does not say why. */
final class Evictions {
    /** A broker that restarts ends one connection, and then refuses the next. */
    private static final int IN_A_ROW = 3;

    /** A rival is back within its longest pause of 10 s, and the time to connect. */
    private static final long BRIEF_MS = 30_000;

    private int count;

    /**
     * @param lastedMs how long the connection had stood, or -1 if it never did
     * @return whether this loss is one of a series that looks like eviction
     */
    boolean lost(Throwable failure, long lastedMs) {
        count = lastedMs >= 0 && lastedMs < BRIEF_MS && Causes.hungUp(failure) ? count + 1 : 0;
        return count >= IN_A_ROW;
    }
}
