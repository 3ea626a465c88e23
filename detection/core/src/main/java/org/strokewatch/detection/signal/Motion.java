package org.strokewatch.detection.signal;

/**
 * One wrist's latest sample, split into gravity (a first-order low-pass) and body acceleration (the remainder), in g.
 *
 * <p>The filter takes each step's own length, so it behaves alike at every rate and under jitter. One instance is
 * overwritten by each sample: read it, do not keep it.
 */
public final class Motion {
    /** A corner at 0.32 Hz: below the arm swing of a slow walk, yet settled two seconds after a change of posture. */
    private static final double TIME_CONSTANT_S = 0.5;
    /** Keeps the filter out of subnormal numbers, which are slow, while an axis reads exactly 0 for an hour. */
    private static final double SUBNORMAL_GUARD_G = 1e-20;

    private double timeS;
    private double x;
    private double y;
    private double z;
    private double gravityX;
    private double gravityY;
    private double gravityZ;
    private double stepS;
    private double share;

    /** Takes a sample with no usable past: all of it counts as gravity. */
    public void restart(double timeS, double x, double y, double z) {
        this.timeS = timeS;
        gravityX = x;
        gravityY = y;
        gravityZ = z;
        advance(timeS, x, y, z);
    }

    /** Takes the next sample, at most half a second after the last. */
    public void advance(double timeS, double x, double y, double z) {
        if (timeS - this.timeS != stepS) {
            stepS = timeS - this.timeS;
            share = stepS / (TIME_CONSTANT_S + stepS / 2); // 1 - exp(-step / constant), to second order
        }
        gravityX += share * (x - gravityX) + SUBNORMAL_GUARD_G;
        gravityY += share * (y - gravityY) + SUBNORMAL_GUARD_G;
        gravityZ += share * (z - gravityZ) + SUBNORMAL_GUARD_G;
        this.timeS = timeS;
        this.x = x;
        this.y = y;
        this.z = z;
    }

    public double timeS() {
        return timeS;
    }

    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    public double z() {
        return z;
    }

    public double gravityX() {
        return gravityX;
    }

    public double gravityY() {
        return gravityY;
    }

    public double gravityZ() {
        return gravityZ;
    }

    public double bodyX() {
        return x - gravityX;
    }

    public double bodyY() {
        return y - gravityY;
    }

    public double bodyZ() {
        return z - gravityZ;
    }

    /** The size of the body acceleration: the papers' BA. */
    public double bodyG() {
        return Math.sqrt(bodyX() * bodyX() + bodyY() * bodyY() + bodyZ() * bodyZ());
    }
}
