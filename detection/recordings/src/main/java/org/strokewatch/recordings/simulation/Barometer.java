package org.strokewatch.recordings.simulation;

import java.util.Random;

/**
 * The air pressure at one wrist, as the mean of each second. It follows the wrist's height, from the body's posture and
 * the forearm's pitch; there is no weather. Sizes are plausible choices for an adult, not fitted to any data.
 */
final class Barometer {
    private static final double FLOOR_HPA = 1013.25;
    /** The weight of air at sea level: 12 Pa a metre. */
    private static final double HPA_PER_M = 0.12;
    /** Of a second's mean, as the bracelets' chips are set. */
    private static final double NOISE_HPA = 0.01;

    private static final double FOREARM_M = 0.26;
    /** How far the elbow rises when the whole arm points at the ceiling. It begins to when the forearm is half up. */
    private static final double ELBOW_RISE_M = 0.5;

    private static final double HALF_UP_DEGREES = 45;

    /** The height of a resting elbow, and how fast the body gets there. A fall from a walk gains 9 Pa at the wrist. */
    enum Posture {
        STANDING(1.05, 0.3),
        SEATED(0.7, 0.3),
        IN_BED(0.6, 0.3),
        ON_THE_FLOOR(0.05, 1.1);

        private final double elbowM;
        private final double metresPerS;

        Posture(double elbowM, double metresPerS) {
            this.elbowM = elbowM;
            this.metresPerS = metresPerS;
        }
    }

    private final Random random;
    private double elbowM = Posture.SEATED.elbowM;
    private double sumM;
    private int count;

    Barometer(Random random) {
        this.random = random;
    }

    /** Advances one sample. Returns the mean in hPa if that ends a second, and otherwise NaN. */
    double step(Posture posture, double pitchDegrees) {
        double reachM = posture.metresPerS / Wearer.RATE_HZ;
        elbowM += Math.max(-reachM, Math.min(reachM, posture.elbowM - elbowM));
        double raised = Math.max(0, Math.min(1, pitchDegrees / HALF_UP_DEGREES - 1));
        sumM += Math.max(0, elbowM + ELBOW_RISE_M * raised + FOREARM_M * Math.sin(Math.toRadians(pitchDegrees)));
        if (++count < Wearer.RATE_HZ) {
            return Double.NaN;
        }
        double heightM = sumM / count;
        sumM = 0;
        count = 0;
        return FLOOR_HPA - HPA_PER_M * heightM + NOISE_HPA * random.nextGaussian();
    }
}
