package org.strokewatch.gateway.history;

/**
 * When something began, by both clocks.
 *
 * @param run names one start of the gateway; {@link #EARLIER_RUN} if it is only known not to be the present one
 * @param startS monotonic seconds in that run
 * @param wallS Unix time, by the best that is known
 * @param trusted whether that date came from a synchronised clock, and is therefore final
 */
record Stamp(long run, long startS, long wallS, boolean trusted) {
    static final long EARLIER_RUN = 0;
}
