package org.strokewatch.gateway.bracelet.bluez;

/**
 * When to use the remedies that take every link down. They thin out while they do not help. For the link thread; times
 * are monotonic seconds.
 */
final class Remedies {
    /** What to do in place of the next attempt. */
    enum Remedy {
        NONE,
        /** BlueZ frees a client's scans and subscriptions when it leaves the bus. */
        RECONNECT,
        /** raspberrypi/linux #6462: nothing less cures a hung adapter. */
        POWER_CYCLE
    }

    /** A wearer who is out looks like a hung adapter, so power cycles thin out to this multiple of the first wait. */
    private static final int MAX_FACTOR = 5;
    /** Each remedy costs a streaming wrist some seconds, so for the other's sake it is used once an hour. */
    private static final int STREAMING_FACTOR = 30;

    private final double firstWaitS;
    private int factor = 1;
    private double silentSinceS = Double.NaN;
    private double reconnectedS = Double.NEGATIVE_INFINITY;
    private double cycledS = Double.NEGATIVE_INFINITY;

    Remedies(Timing timing) {
        firstWaitS = timing.powerCycleS();
    }

    /** The adapter has just been taken up or switched on, so silence counts from now. */
    void adapterReady(double nowS) {
        silentSinceS = nowS;
    }

    void frameCame(double nowS) {
        silentSinceS = nowS;
        factor = 1;
    }

    /** Every bracelet streams, so the next trouble gets the whole ladder at once. */
    void cured() {
        reconnectedS = Double.NEGATIVE_INFINITY;
        cycledS = Double.NEGATIVE_INFINITY;
    }

    /**
     * The remedy that is due, which then counts as used.
     *
     * @param errors the longest {@link Jam}
     * @param streaming whether a wrist is being watched
     * @param allHaveFailed whether every link has been tried and none is up
     */
    Remedy take(int errors, boolean streaming, boolean allHaveFailed, double nowS) {
        double waitS = firstWaitS * (streaming ? STREAMING_FACTOR : factor);
        if (errors >= Jam.RECONNECT_AT && nowS - reconnectedS > waitS) {
            reconnectedS = nowS;
            return Remedy.RECONNECT;
        }
        if ((errors >= Jam.POWER_CYCLE_AT && nowS - cycledS > waitS)
                || (allHaveFailed && nowS - silentSinceS > waitS)) {
            cycledS = nowS;
            factor = Math.min(MAX_FACTOR, factor + 1);
            return Remedy.POWER_CYCLE;
        }
        return Remedy.NONE;
    }
}
