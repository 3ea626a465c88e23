package org.strokewatch.detection.activity;

/**
 * How much of gravity's direction a SAX word holds after its letters of body acceleration. Each component is one of
 * {@link #STEPS} letters, evenly spread from -1 to 1.
 */
public enum Posture {
    /** As published. Standing still and resting then look alike. */
    NONE(0),
    /** How steeply the forearm, a watch's x axis, hangs. It has no sign, so it holds for either wrist and way round. */
    FOREARM(1),
    /** All three components: for one wearer, wrist and device. */
    DIRECTION(3);

    /** Steps of about 7 degrees near the level. */
    static final int STEPS = 16;

    private final int letters;

    Posture(int letters) {
        this.letters = letters;
    }

    public int letters() {
        return letters;
    }

    /** Spells the direction of a vector of any length into the end of a word. */
    void spell(double x, double y, double z, char[] word) {
        double length = Math.max(1e-9, Math.sqrt(x * x + y * y + z * z));
        int at = word.length - letters;
        if (this == FOREARM) {
            word[at] = letter(Math.abs(x) / length);
        } else if (this == DIRECTION) {
            word[at] = letter(x / length);
            word[at + 1] = letter(y / length);
            word[at + 2] = letter(z / length);
        }
    }

    private static char letter(double component) {
        return (char) ('a' + Math.min(STEPS - 1, (int) ((component + 1) / 2 * STEPS)));
    }
}
