package org.strokewatch.recordings.simulation;

import java.util.Random;

/**
 * One forearm, as the acceleration at its wrist: gravity through the pose, plus the movement's own. The x axis runs
 * along the forearm, so pitch is -90 degrees hanging and 90 pointing up; roll is the turn about it, 0 with the palm
 * down. A movement goes from pose to pose on a minimum-jerk path (Flash and Hogan 1985), with smoothed noise on top.
 * Sizes here are plausible choices, not fitted to any data.
 */
final class Arm {
    /** Per sample at 25 Hz: keeps the noise under about 2 Hz, where voluntary movement lies. */
    private static final double SMOOTHING = 0.65;

    private static final double INNOVATION = Math.sqrt(1 - SMOOTHING * SMOOTHING);

    /** A busy hand also tilts to and fro: this many degrees for each g of vigour. */
    private static final double WOBBLE_DEGREES_PER_G = 70;

    /** Two steps, at 108 steps a minute. */
    private static final double STRIDE_HZ = 0.9;

    private static final double BREATHING_HZ = 0.25;
    private static final double BREATHING_G = 0.002;

    /** The share of a movement that reaches a paralysed arm through the trunk and the chair. */
    private static final double PASSIVE_SHARE = 0.06;

    /** Poses change within this long; the rest of a longer movement is spent at the new pose. */
    private static final double LONGEST_REACH_S = 2.5;

    private final Random random;
    private final double[] jitter = new double[3];
    private double pitch;
    private double roll;
    private double fromPitch;
    private double fromRoll;
    private double toPitch;
    private double toRoll;
    private double startS;
    private double durationS = 1;
    private double vigourG;
    private double wobblePhase;
    private double swingPhase = Double.NaN;
    private boolean paralysed;

    Arm(Random random) {
        this.random = random;
    }

    /** Begins a movement to a pose in degrees, in place of any other. Its vigour is its acceleration's deviation. */
    void move(double startS, double durationS, double pitch, double roll, double vigourG) {
        this.startS = startS;
        this.durationS = durationS;
        this.vigourG = paralysed ? vigourG * PASSIVE_SHARE : vigourG;
        fromPitch = this.pitch;
        fromRoll = this.roll;
        if (!paralysed) {
            toPitch = pitch;
            toRoll = roll;
        }
        wobblePhase = random.nextDouble(2 * Math.PI);
        swingPhase = Double.NaN;
    }

    /** Begins a movement that ends near the present pose. */
    void stir(double startS, double durationS, double degrees, double vigourG) {
        move(
                startS,
                durationS,
                pitch + degrees * random.nextGaussian(),
                roll + degrees * random.nextGaussian(),
                vigourG);
    }

    /** Lets the arm hang and swing in step; the other arm is half a turn out of phase. */
    void swing(double startS, double durationS, double phase) {
        move(startS, durationS, -72, 80, 0.05);
        swingPhase = phase;
    }

    /** A paralysed arm ends the movement that it is in, and from then on is only jostled. */
    void setParalysed(boolean paralysed) {
        this.paralysed = paralysed;
    }

    double pitchDegrees() {
        return pitch;
    }

    /** Whether its last movement was a walk's. */
    boolean swings() {
        return !Double.isNaN(swingPhase);
    }

    /** Advances one sample and writes x, y and z in g. */
    void step(double timeS, double[] g) {
        double elapsedS = Math.max(0, timeS - startS);
        double reach = minimumJerk(elapsedS / Math.min(durationS, LONGEST_REACH_S));
        pitch = fromPitch + (toPitch - fromPitch) * reach;
        roll = fromRoll + (toRoll - fromRoll) * reach;

        double rampS = Math.min(durationS / 2, 0.6);
        double envelope = minimumJerk(Math.min(elapsedS, durationS - elapsedS) / rampS);
        double effortG = vigourG * envelope;
        double shownPitch = pitch;
        double shownRoll = roll;
        double alongG = 0;
        double acrossG = 0;
        if (envelope > 0) {
            shownPitch += effortG * WOBBLE_DEGREES_PER_G * Math.sin(1.7 * elapsedS + wobblePhase);
            shownRoll += effortG * WOBBLE_DEGREES_PER_G * 2 * Math.sin(1.1 * elapsedS + 2 * wobblePhase);
            for (int axis = 0; axis < jitter.length; axis++) {
                jitter[axis] = SMOOTHING * jitter[axis] + INNOVATION * random.nextGaussian();
            }
            if (!Double.isNaN(swingPhase)) {
                // The arm swings once a stride, and the body bounces at each step.
                double stride = 2 * Math.PI * STRIDE_HZ * elapsedS + swingPhase;
                shownPitch += envelope * 12 * Math.sin(stride);
                acrossG = envelope * 0.18 * Math.sin(stride);
                alongG = envelope * 0.27 * Math.cos(2 * stride);
            }
        }
        double level = Math.cos(Math.toRadians(shownPitch));
        double breathG = BREATHING_G * Math.sin(2 * Math.PI * BREATHING_HZ * timeS);
        g[0] = Math.sin(Math.toRadians(shownPitch)) + effortG * jitter[0] + alongG;
        g[1] = level * Math.sin(Math.toRadians(shownRoll)) + effortG * jitter[1] + acrossG;
        g[2] = level * Math.cos(Math.toRadians(shownRoll)) + effortG * jitter[2] + breathG;
    }

    private static double minimumJerk(double progress) {
        double p = Math.max(0, Math.min(1, progress));
        return p * p * p * (10 - 15 * p + 6 * p * p);
    }
}
