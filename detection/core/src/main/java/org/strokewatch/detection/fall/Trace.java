package org.strokewatch.detection.fall;

/**
 * One wrist's last quarter of a minute or more, as points in a ring. Every sensor is made to look like the bracelet's:
 * each axis is clipped to its range, and samples that come much faster than its 25 Hz are averaged. Nothing is
 * allocated for a sample.
 */
final class Trace {
    /** Hears each new point. */
    interface Listener {
        void point(double timeS, double squareG);
    }

    private static final double RANGE_G = 4;
    /** Samples within this time make one point. Short enough to leave a jittery 25 Hz alone. */
    private static final double POINT_S = 0.03;
    /** Nothing is interpolated across a longer silence. Three samples at the lowest rate. */
    private static final double LONGEST_STEP_S = 0.31;
    /** A power of two. */
    private static final int POINTS = 512;
    /** Time, x, y and z. */
    private static final int STRIDE = 4;

    private final double[] ring = new double[POINTS * STRIDE];
    private final Listener listener;
    private long points;
    private int samples;
    private double firstS;
    private double laterSumS;
    private double sumX;
    private double sumY;
    private double sumZ;

    Trace(Listener listener) {
        this.listener = listener;
    }

    /** Takes a finite sample, later than the last unless {@link #clear} came between. */
    void add(double timeS, double x, double y, double z) {
        if (samples == 0 || timeS - firstS >= POINT_S) {
            flush();
            firstS = timeS;
        }
        samples++;
        laterSumS += timeS - firstS;
        sumX += clip(x);
        sumY += clip(y);
        sumZ += clip(z);
    }

    /** Ends the point in hand. */
    void flush() {
        if (samples == 0) {
            return;
        }
        double share = samples == 1 ? 1 : 1.0 / samples;
        double timeS = firstS + laterSumS * share;
        double squareG = (sumX * sumX + sumY * sumY + sumZ * sumZ) * share * share;
        int at = slot(points++);
        ring[at] = timeS;
        ring[at + 1] = sumX * share;
        ring[at + 2] = sumY * share;
        ring[at + 3] = sumZ * share;
        samples = 0;
        laterSumS = 0;
        sumX = 0;
        sumY = 0;
        sumZ = 0;
        listener.point(timeS, squareG);
    }

    /** Forgets the finished points. */
    void clear() {
        points = 0;
    }

    /** The signal around a moment, interpolated to the window's ticks. */
    Window around(double centreS) {
        double[][] axes = new double[3][Window.TICKS];
        long oldest = Math.max(0, points - POINTS);
        long point = points - 1;
        for (int tick = Window.TICKS - 1; tick >= 0; tick--) {
            double timeS = centreS + Window.offsetS(tick);
            while (point >= oldest && ring[slot(point)] > timeS) {
                point--;
            }
            int earlier = slot(point);
            int later = slot(Math.min(point + 1, points - 1));
            double share = point >= oldest ? share(earlier, later, timeS) : Double.NaN;
            for (int axis = 1; axis < STRIDE; axis++) {
                axes[axis - 1][tick] = ring[earlier + axis] + share * (ring[later + axis] - ring[earlier + axis]);
            }
        }
        return new Window(axes[0], axes[1], axes[2]);
    }

    /** How far a time lies from one point to the next; NaN in a silence. */
    private double share(int earlier, int later, double timeS) {
        double stepS = ring[later] - ring[earlier];
        if (timeS == ring[earlier]) {
            return 0;
        }
        return stepS > 0 && stepS <= LONGEST_STEP_S ? (timeS - ring[earlier]) / stepS : Double.NaN;
    }

    private static int slot(long point) {
        return (int) (point & (POINTS - 1)) * STRIDE;
    }

    private static double clip(double g) {
        return g > RANGE_G ? RANGE_G : g < -RANGE_G ? -RANGE_G : g;
    }
}
