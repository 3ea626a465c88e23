package org.strokewatch.detection.fall;

import java.util.function.IntToDoubleFunction;
import org.strokewatch.detection.signal.Direction;

/**
 * One wrist's acceleration around an impact, at 25 Hz whatever the sensor's rate. Times are seconds from the impact.
 * A measure leaves out the ticks that have no data, and is NaN if none has.
 */
final class Window {
    static final double BEFORE_S = 3;
    static final double AFTER_S = 3.4;

    private static final double RATE_HZ = 25;
    private static final int CENTRE = (int) Math.round(BEFORE_S * RATE_HZ);
    static final int TICKS = tick(AFTER_S) + 1;

    private final double[][] ticks;

    /** Takes x, y and z in g for each tick, or NaN. */
    Window(double[][] ticks) {
        this.ticks = ticks;
    }

    static double offsetS(int tick) {
        return (tick - CENTRE) / RATE_HZ;
    }

    /** The size of the acceleration at the impact. */
    double peakG() {
        return sizeG(CENTRE);
    }

    /** The mean distance of the acceleration's size from 1 g. */
    double strainG(double fromS, double toS) {
        return mean(fromS, toS, tick -> Math.abs(sizeG(tick) - 1));
    }

    /** The mean of how far the size stays below 1 g. */
    double lightnessG(double fromS, double toS) {
        return mean(fromS, toS, tick -> Math.max(0, 1 - sizeG(tick)));
    }

    /** The mean change of the acceleration over two ticks, which even the slowest sensor resolves. */
    double joltG(double fromS, double toS) {
        return mean(fromS, toS, tick -> {
            if (tick == 0 || tick == TICKS - 1) {
                return Double.NaN;
            }
            double[] a = ticks[tick - 1];
            double[] b = ticks[tick + 1];
            return length(b[0] - a[0], b[1] - a[1], b[2] - a[2]);
        });
    }

    /** The angle between gravity's directions in two spans. */
    double turnDeg(double fromS, double toS, double laterFromS, double laterToS) {
        if (!has(fromS, toS) || !has(laterFromS, laterToS)) {
            return Double.NaN;
        }
        return down(fromS, toS).degreesTo(down(laterFromS, laterToS));
    }

    /** Whether any tick of the span has data. */
    boolean has(double fromS, double toS) {
        return !Double.isNaN(mean(fromS, toS, tick -> ticks[tick][0]));
    }

    /** Whether every tick of the span has. */
    boolean covers(double fromS, double toS) {
        return mean(fromS, toS, tick -> Double.isNaN(ticks[tick][0]) ? 1 : 0) == 0;
    }

    private Direction down(double fromS, double toS) {
        return Direction.of(
                mean(fromS, toS, tick -> ticks[tick][0]),
                mean(fromS, toS, tick -> ticks[tick][1]),
                mean(fromS, toS, tick -> ticks[tick][2]));
    }

    private double mean(double fromS, double toS, IntToDoubleFunction measure) {
        double sum = 0;
        int count = 0;
        for (int tick = tick(fromS), last = tick(toS); tick <= last; tick++) {
            double value = measure.applyAsDouble(tick);
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    private double sizeG(int tick) {
        return length(ticks[tick][0], ticks[tick][1], ticks[tick][2]);
    }

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static int tick(double offsetS) {
        return CENTRE + (int) Math.round(offsetS * RATE_HZ);
    }
}
