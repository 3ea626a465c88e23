package org.strokewatch.detection;

/** What a made-up wrist does: a forearm pitch in degrees from the level, and a further acceleration in g, over time. */
enum Gesture {
    STILL(0, 0, 0),
    /** An arm that hangs, as when standing. */
    HANGING(80, 0, 0),
    /** Small movements in the lap that hardly turn the wrist. */
    FIDGETING(0, 2, 0.06),
    /** Large, slow movements that turn it. */
    REACHING(0, 30, 0.06),
    SWINGING(75, 10, 0.4),
    /** The bracelet sends nothing. */
    ABSENT(0, 0, 0);

    private final double pitchDeg;
    private final double swayDeg;
    private final double vigourG;

    Gesture(double pitchDeg, double swayDeg, double vigourG) {
        this.pitchDeg = pitchDeg;
        this.swayDeg = swayDeg;
        this.vigourG = vigourG;
    }

    double[] at(double timeS) {
        double pitch = Math.toRadians(pitchDeg + swayDeg * Math.sin(2 * Math.PI * 0.1 * timeS));
        double step = 2 * Math.PI * 1.8 * timeS;
        return new double[] {Math.sin(pitch) + vigourG * Math.sin(step), vigourG * Math.cos(step) / 2, Math.cos(pitch)};
    }
}
