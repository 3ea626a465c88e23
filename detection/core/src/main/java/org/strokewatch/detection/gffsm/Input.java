package org.strokewatch.detection.gffsm;

import org.strokewatch.detection.feature.Feature;

/**
 * A feature with a Ruspini partition: three trapezoids, low, medium and high, whose memberships always add up to 1. Low
 * gives way to medium from {@code a} to {@code b}, and medium to high from {@code c} to {@code d}.
 */
public record Input(Feature feature, double a, double b, double c, double d) {
    public Input {
        if (!(Double.isFinite(a) && a <= b && b <= c && c <= d && Double.isFinite(d))) {
            throw new IllegalArgumentException("the four corners of " + feature + " must be finite and in order");
        }
    }

    /** The membership of low. */
    double low(double value) {
        return 1 - ramp(value, a, b);
    }

    /** The membership of high. */
    double high(double value) {
        return ramp(value, c, d);
    }

    private static double ramp(double value, double from, double to) {
        return value <= from ? 0 : value >= to ? 1 : (value - from) / (to - from);
    }
}
