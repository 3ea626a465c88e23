package org.strokewatch.safety.monitor;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Activity;
import org.strokewatch.safety.bracelet.Report;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.fault.Fault;

/** The health of one bracelet's data: whether it comes, at what rate, and whether it says anything about an arm. */
final class Wrist {
    /** Several missed batches, yet short beside any check. */
    static final double FRESH_S = 10;

    /** A working sensor's noise changes some axis many times a second. */
    static final double STUCK_S = 60;

    static final double RATE_WINDOW_S = 60;

    /** Beyond what drift and a gap shorter than {@link #FRESH_S} can explain. */
    private static final double RATE_TOLERANCE = 0.2;

    /** Most of a day is left. The fault ends a little higher, because the reading wavers. */
    private static final int LOW_BATTERY_PERCENT = 20;

    private static final int RECHARGED_PERCENT = 30;

    private @Nullable Report report;
    private @Nullable Activity activity;
    private Optional<String> unusable = Optional.empty();
    private boolean lowBattery;
    private long malformed;
    private double reportS;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double lastToldS = Double.NEGATIVE_INFINITY;
    private double lastQuietS;
    private double lastChangeS;
    private double lastX;
    private double lastY;
    private double lastZ;
    private double windowStartS;
    private int windowSamples;
    private double rateHz = Double.NaN;

    /** Notes a sample, and says whether it tells of the wearer's arm. */
    boolean sample(double timeS, double x, double y, double z, boolean vibrating) {
        if (timeS - lastS > FRESH_S) {
            windowStartS = timeS;
            windowSamples = 0;
            lastQuietS = timeS;
        } else {
            windowSamples++;
        }
        if (timeS - windowStartS >= RATE_WINDOW_S) {
            rateHz = windowSamples / (timeS - windowStartS);
            windowStartS = timeS;
            windowSamples = 0;
        }
        if (x != lastX || y != lastY || z != lastZ || lastS == Double.NEGATIVE_INFINITY) {
            lastChangeS = timeS;
        }
        if (!vibrating) {
            lastQuietS = timeS;
        }
        lastS = timeS;
        lastX = x;
        lastY = y;
        lastZ = z;
        boolean tells = !vibrating && isOnArm() && !isStuck();
        lastToldS = tells ? timeS : lastToldS;
        return tells;
    }

    /** Whether this report tells that the bracelet has just now been put on or taken off. */
    boolean putOnOrTakenOff(Report next, double nowS) {
        return isFresh(nowS) && isOnArm() != (next.worn() && !next.charging());
    }

    void report(Report report, double nowS) {
        this.report = report;
        reportS = nowS;
        lowBattery = report.batteryPercent() <= (lowBattery ? RECHARGED_PERCENT : LOW_BATTERY_PERCENT);
    }

    /** @param cause why it answers but cannot be used; empty if it can */
    void unusable(Optional<String> cause) {
        unusable = cause;
    }

    Optional<String> unusable() {
        return unusable;
    }

    void activity(Activity activity) {
        this.activity = activity;
    }

    void malformed() {
        malformed++;
    }

    boolean isFresh(double nowS) {
        return nowS - lastS <= FRESH_S;
    }

    /** Whether its samples stopped as this fault began. If they went on, their end is a trouble of its own. */
    boolean silencedBy(Fault fault) {
        return lastS - fault.sinceS() <= FRESH_S;
    }

    /** Whether fresh samples of this arm reach the detector. Those taken off the arm or under the motor do not. */
    boolean isWatched(double nowS) {
        return nowS - lastToldS <= FRESH_S && isOnArm() && !isStuck();
    }

    /** Whether this bracelet has that fault now. Of the causes that stop the watch, only the first is named. */
    boolean has(Cause cause, double nowS) {
        boolean fresh = isFresh(nowS);
        boolean charging = report != null && report.charging();
        return switch (cause) {
            case CHARGING -> fresh && charging;
            case NOT_WORN -> fresh && !charging && !isOnArm();
            case STUCK_SENSOR -> fresh && isOnArm() && isStuck();
            case WRONG_RATE -> isWatched(nowS) && Math.abs(rateHz / sensorRateHz() - 1) > RATE_TOLERANCE;
            case LOW_BATTERY -> lowBattery && !charging;
            default -> false;
        };
    }

    Watch.Bracelet status(boolean pressure, double nowS) {
        boolean watched = isWatched(nowS);
        return new Watch.Bracelet(
                watched,
                Optional.ofNullable(activity).filter(any -> watched),
                watched ? Optional.of(pressure) : Optional.empty(),
                Optional.ofNullable(report).filter(any -> isFresh(nowS) || nowS - reportS <= FRESH_S),
                new Restless<>(
                        isFresh(nowS) && !Double.isNaN(rateHz) ? OptionalDouble.of(rateHz) : OptionalDouble.empty()),
                new Restless<>(malformed));
    }

    private boolean isOnArm() {
        return report == null || (report.worn() && !report.charging());
    }

    /** A motor that seems never to pause hides the arm as well as a stuck sensor does. */
    boolean isStuck() {
        return (!Double.isNaN(sensorRateHz()) && lastS - lastChangeS >= STUCK_S) || lastS - lastQuietS > FRESH_S;
    }

    /** Not a number where there is no sensor to judge. */
    private double sensorRateHz() {
        return report == null ? Double.NaN : report.sensorRateHz().orElse(Double.NaN);
    }
}
