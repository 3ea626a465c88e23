package org.strokewatch.detection.fall;

import java.util.Arrays;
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

    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final double[] strainG = new double[TICKS];
    private final double[] lightnessG = new double[TICKS];
    private final double[] joltG = new double[TICKS];

    /** Takes each axis in g for each tick, or NaN. */
    Window(double[] x, double[] y, double[] z) {
        this.x = x;
        this.y = y;
        this.z = z;
        for (int tick = 0; tick < TICKS; tick++) {
            double sizeG = sizeG(tick);
            strainG[tick] = Math.abs(sizeG - 1);
            lightnessG[tick] = Math.max(0, 1 - sizeG);
            joltG[tick] = tick == 0 || tick == TICKS - 1
                    ? Double.NaN
                    : length(x[tick + 1] - x[tick - 1], y[tick + 1] - y[tick - 1], z[tick + 1] - z[tick - 1]);
        }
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
        return mean(fromS, toS, strainG);
    }

    /** The mean of how far the size stays below 1 g. */
    double lightnessG(double fromS, double toS) {
        return mean(fromS, toS, lightnessG);
    }

    /** The mean change of the acceleration over two ticks, which even the slowest sensor resolves. */
    double joltG(double fromS, double toS) {
        return mean(fromS, toS, joltG);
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
        return !Double.isNaN(mean(fromS, toS, x));
    }

    /** Whether every tick of the span has. */
    boolean covers(double fromS, double toS) {
        return Arrays.stream(x, tick(fromS), tick(toS) + 1).noneMatch(Double::isNaN);
    }

    private Direction down(double fromS, double toS) {
        return Direction.of(mean(fromS, toS, x), mean(fromS, toS, y), mean(fromS, toS, z));
    }

    private double mean(double fromS, double toS, double[] values) {
        double sum = 0;
        int count = 0;
        for (int tick = tick(fromS), last = tick(toS); tick <= last; tick++) {
            double value = values[tick];
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    private double sizeG(int tick) {
        return length(x[tick], y[tick], z[tick]);
    }

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static int tick(double offsetS) {
        return CENTRE + (int) Math.round(offsetS * RATE_HZ);
    }
}
