package org.strokewatch.gateway.bracelet.protocol;

/**
 * The time between two live samples. The bracelet's clock is stretched to fit it, so that late samples join the live
 * ones at both ends however the clocks drifted meanwhile.
 *
 * @param endClockMs the bracelet's clock at {@code endS}
 * @param lengthMs its length on that clock; 0 if the bracelet restarted meanwhile
 */
record Gap(double startS, double endS, long endClockMs, int lengthMs) {
    /** The gateway's time of a sample taken {@code laterS} after this reading of the 32-bit clock. */
    double gatewayS(long clockMs, double laterS) {
        double pace = lengthMs > 0 ? (endS - startS) / (lengthMs / 1000.0) : 1;
        return endS + pace * ((int) (clockMs - endClockMs) / 1000.0 + laterS);
    }

    /** The same gap, once its end is known to have been earlier. */
    Gap endingBy(double timeS) {
        return timeS > startS && timeS < endS ? new Gap(startS, timeS, endClockMs, lengthMs) : this;
    }
}
