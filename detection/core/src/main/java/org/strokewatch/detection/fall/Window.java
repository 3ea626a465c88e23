package org.strokewatch.detection.fall;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.signal.Direction;

/**
 * One wrist's acceleration around an impact, at 25 Hz whatever the sensor's rate. Times are seconds from the impact.
 * A measure leaves out the ticks that have no data, and is NaN if none has.
 */
final class Window {
    static final double BEFORE_S = 3;
    static final double AFTER_S = 10;

    /** Measures below these tell of the sensor's noise and steps, not of the wrist. */
    static final double NOISE_G = 0.02;

    static final double NOISE_DEG = 1.5;

    /** The range of the sensor that the long days were recorded with. */
    private static final double NARROW_G = 2;

    private static final double RATE_HZ = 25;
    private static final int CENTRE = (int) Math.round(BEFORE_S * RATE_HZ);
    static final int TICKS = tick(AFTER_S) + 1;

    private final Window unsmoothed;
    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final double[] strainG = new double[TICKS];
    private final double[] lightnessG = new double[TICKS];
    private final double[] joltG = new double[TICKS];

    /** Takes each axis in g for each tick, or NaN. */
    Window(double[] x, double[] y, double[] z) {
        this(x, y, z, null);
    }

    private Window(double[] x, double[] y, double[] z, @Nullable Window unsmoothed) {
        this.unsmoothed = unsmoothed == null ? this : unsmoothed;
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

    /**
     * The same as the poorest sensor would show it: each axis within 2 g, and smoothed to about 6 Hz. Falls and
     * ordinary days were recorded by different devices, and a model must not be able to tell which.
     */
    Window narrowed() {
        return new Window(narrowed(x), narrowed(y), narrowed(z), this);
    }

    private static double[] narrowed(double[] axis) {
        double[] smooth = new double[TICKS];
        for (int tick = 0; tick < TICKS; tick++) {
            double sum = clip(axis[Math.max(0, tick - 1)])
                    + 2 * clip(axis[tick])
                    + clip(axis[Math.min(TICKS - 1, tick + 1)]);
            smooth[tick] = Double.isNaN(sum) ? clip(axis[tick]) : sum / 4;
        }
        return smooth;
    }

    private static double clip(double g) {
        return Math.max(-NARROW_G, Math.min(NARROW_G, g));
    }

    /** The size of the acceleration at the impact. */
    double peakG() {
        return sizeG(CENTRE);
    }

    /** The greatest size before any smoothing, with each axis within the narrow range. */
    double spikeG(double fromS, double toS) {
        double spikeG = 0;
        for (int tick = tick(fromS); tick <= tick(toS); tick++) {
            double sizeG = length(clip(unsmoothed.x[tick]), clip(unsmoothed.y[tick]), clip(unsmoothed.z[tick]));
            spikeG = sizeG > spikeG ? sizeG : spikeG;
        }
        return spikeG;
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
