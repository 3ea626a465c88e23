package org.strokewatch.gateway.monitor;

/**
 * Whether the wearer has settled to sleep. It outlasts the sleep itself, because taking a bracelet off stirs the wearer
 * before the bracelet notices. It stays as it is while no samples come. Times are monotonic seconds.
 */
final class Bedtime {
    /** Time to wake, fumble with a strap, and for the bracelet to notice. Engineering judgement. */
    static final double STIRRING_S = 300;

    /** Longer than a restless spell in bed, and than a detector that has just started takes to see sleep. */
    static final double UP_S = 3600;

    private double seenS = Double.NEGATIVE_INFINITY;
    private double awakeForS;
    private double asleepS = Double.NEGATIVE_INFINITY;
    private boolean asleep;
    private boolean settled;

    void see(boolean asleepNow, double nowS) {
        awakeForS = asleepNow ? 0 : awakeForS + Math.min(nowS - seenS, Wrist.FRESH_S);
        seenS = nowS;
        asleep = asleepNow;
        asleepS = asleep ? nowS : asleepS;
        settled = nowS - asleepS <= STIRRING_S;
    }

    boolean lastSeenAsleep() {
        return asleep;
    }

    /** Whether the wearer has been seen awake for an hour since they last slept. */
    boolean up() {
        return awakeForS >= UP_S;
    }

    boolean settled() {
        return settled;
    }
}
