package org.strokewatch.gateway.monitor;

/**
 * Whether the wearer has settled to sleep. It outlasts the sleep itself, because taking a bracelet off stirs the wearer
 * before the bracelet notices. It stays as it is while no samples come. Times are monotonic seconds.
 */
final class Bedtime {
    /** Time to wake, fumble with a strap, and for the bracelet to notice. Engineering judgement. */
    static final double STIRRING_S = 300;

    private double asleepS = Double.NEGATIVE_INFINITY;
    private boolean asleep;
    private boolean settled;

    void see(boolean asleepNow, double nowS) {
        asleep = asleepNow;
        asleepS = asleep ? nowS : asleepS;
        settled = nowS - asleepS <= STIRRING_S;
    }

    boolean lastSeenAsleep() {
        return asleep;
    }

    boolean settled() {
        return settled;
    }
}
