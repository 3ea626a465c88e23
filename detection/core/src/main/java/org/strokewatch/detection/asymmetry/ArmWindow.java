package org.strokewatch.detection.asymmetry;

import static org.strokewatch.detection.asymmetry.FilteredSecond.RATE_HZ;

import java.util.stream.IntStream;
import org.strokewatch.detection.signal.Second;

/** Gathers one arm's side of both indices over a window. */
final class ArmWindow {
    /**
     * What a window came to.
     *
     * @param moved whether the arm did more than a sensor's noise does
     */
    record Totals(double peakPower, double xy, double yz, double zx, boolean moved) {}

    /** A 2-second Hamming window, squared because it weighs both axes of a pair. */
    private static final double[] WEIGHTS = IntStream.range(0, 2 * RATE_HZ)
            .mapToDouble(i -> Math.pow(0.54 - 0.46 * Math.cos(2 * Math.PI * i / (2 * RATE_HZ - 1)), 2))
            .toArray();

    private final Spectrum spectrum = new Spectrum();
    private final AxisPair xy = new AxisPair();
    private final AxisPair yz = new AxisPair();
    private final AxisPair zx = new AxisPair();
    private boolean moved;

    /** Takes a second, and whether it directly follows the last. */
    void add(FilteredSecond second, boolean follows) {
        spectrum.add(second.resultant);
        xy.add(second.x, second.y, follows);
        yz.add(second.y, second.z, follows);
        zx.add(second.z, second.x, follows);
        moved = moved || moves(second.x) || moves(second.y) || moves(second.z);
    }

    /** Ends the window and starts the next. */
    Totals take() {
        Totals totals = new Totals(spectrum.takePeak(), xy.takeArea(), yz.takeArea(), zx.takeArea(), moved);
        moved = false;
        return totals;
    }

    private static boolean moves(double[] axis) {
        for (double g : axis) {
            if (Math.abs(g) > Second.MOVING_G) {
                return true;
            }
        }
        return false;
    }

    /**
     * Two axes' correlation in frames of two seconds that overlap by one, integrated twice. It is not normalised, or a
     * still arm's noise would score like movement; and its size is taken, so that the axes' signs do not matter.
     */
    private static final class AxisPair {
        private double firstHalf;
        private double velocity;
        private double area;

        void add(double[] a, double[] b, boolean follows) {
            double asFirstHalf = 0;
            double asSecondHalf = 0;
            for (int i = 0; i < RATE_HZ; i++) {
                asFirstHalf += WEIGHTS[i] * a[i] * b[i];
                asSecondHalf += WEIGHTS[RATE_HZ + i] * a[i] * b[i];
            }
            velocity += Math.abs((follows ? firstHalf : 0) + asSecondHalf);
            area += velocity;
            firstHalf = asFirstHalf;
        }

        double takeArea() {
            double taken = area;
            velocity = 0;
            area = 0;
            return taken;
        }
    }
}
