package org.strokewatch.detection;

/** A made-up fall of a hanging arm: it goes light, lands level with a blow and rebounds. */
final class Tumble {
    /** From the start to the blow. */
    static final double BLOW_S = 0.6;

    static final double HARD_G = 5.8;
    /** After a few steps, enough for someone who is up but not for someone who was lying down. */
    static final double SOFT_G = 4;

    private Tumble() {}

    static Scene play(Scene scene, double blowG, Side... sides) {
        return scene.signal(1.5, timeS -> at(timeS, blowG), sides);
    }

    static double[] at(double timeS, double blowG) {
        double sinceS = timeS - BLOW_S;
        if (sinceS < -0.05) {
            return new double[] {0.5, 0.1 * blowG * Math.sin(9 * timeS), 0};
        }
        double ringG = (blowG - 1) * Math.exp(-3 * Math.max(0, sinceS)) * Math.cos(20 * sinceS);
        return new double[] {0.5 * ringG, 0.5 * ringG, 1 + 0.7 * ringG};
    }
}
