package org.strokewatch.safety.monitor;

/**
 * Whether the wearer has settled to sleep. It outlasts the sleep itself, because taking a bracelet off stirs the wearer
 * before the bracelet notices. It stays as it is while no samples come. Times are monotonic seconds.
 */
final class Bedtime {
    /** Time to wake, fumble with a strap, and for the bracelet to notice. Engineering judgement. */
    static final double STIRRING_S = 300;

    /** The longest wakeful spell of 21 semi-synthetic healthy nights is 66 minutes. */
    static final double UP_S = 2 * 3600;

    /** After a longer time unwatched, the wearer may have slept. */
    private static final double LONGEST_GAP_S = 600;

    private double seenS = Double.NEGATIVE_INFINITY;
    private double awakeSinceS;
    private double asleepS = Double.NEGATIVE_INFINITY;
    private boolean asleep;
    private boolean settled;

    void see(boolean asleepNow, double nowS) {
        awakeSinceS = asleepNow || nowS - seenS > LONGEST_GAP_S ? nowS : awakeSinceS;
        seenS = nowS;
        asleep = asleepNow;
        asleepS = asleep ? nowS : asleepS;
        settled = nowS - asleepS <= STIRRING_S;
    }

    boolean lastSeenAsleep() {
        return asleep;
    }

    /** Whether the wearer has been seen awake throughout the last {@link #UP_S}. */
    boolean up(double nowS) {
        return nowS - seenS <= LONGEST_GAP_S && seenS - awakeSinceS >= UP_S;
    }

    boolean settled() {
        return settled;
    }
}
