package org.strokewatch.gateway.bracelet.protocol;

/**
 * Maps a bracelet's 32-bit millisecond clock to the gateway's monotonic seconds. For one thread; constant memory.
 *
 * <p>The radio only ever adds delay, so the frame that came quickest gives the best offset between the clocks. The
 * estimate therefore falls at once to any lower offset, and rises no faster than the clocks can drift apart.
 */
final class ClockAlignment {
    /** Twice the 500 ppm that Bluetooth LE allows a sleep clock. */
    private static final double MAX_DRIFT = 1e-3;

    private long clockMs;
    private double arrivalS = Double.NaN;
    private double offsetS;

    /** Learns from a live frame whose newest sample was taken {@code spanS} after this reading of the clock. */
    void observe(long wrappedMs, double spanS, double nowS) {
        boolean first = Double.isNaN(arrivalS);
        clockMs = first ? wrappedMs : unwrap(wrappedMs);
        double seenS = nowS - (clockMs / 1000.0 + spanS);
        offsetS = first ? seenS : Math.min(seenS, offsetS + MAX_DRIFT * (nowS - arrivalS));
        arrivalS = nowS;
    }

    /** The gateway's time at a reading of the clock within 24 days of the last one observed. */
    double gatewayS(long wrappedMs) {
        return unwrap(wrappedMs) / 1000.0 + offsetS;
    }

    private long unwrap(long wrappedMs) {
        return clockMs + (int) (wrappedMs - clockMs);
    }
}
