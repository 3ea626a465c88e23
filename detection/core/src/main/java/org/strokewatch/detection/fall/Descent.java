package org.strokewatch.detection.fall;

/**
 * How far a wrist went down across an impact, by the air's pressure, which gains about 12 Pa a metre.
 *
 * @param sensed whether a barometer worked around that time
 * @param gainPa from just before to just after; NaN if there is no pressure that can be believed
 * @param laterPa how much more it had gained by the end of the watch; NaN if that is not known
 */
public record Descent(boolean sensed, double gainPa, double laterPa) {
    public static final Descent UNKNOWN = new Descent(false, Double.NaN, Double.NaN);

    /**
     * Log odds for a fall at each of these gains, and on a line between them. Nine in ten of the recorded falls gain 3
     * to 16 Pa, and sitting down about 4. Chosen on the subjects of the fit, and not fitted, since most of the pressure
     * beside other blows is borrowed.
     */
    private static final double[] GAINS_PA = {0, 3, 6, 9, 16, 25};

    private static final double[] ODDS = {-4.5, -1.8, 1.5, 2.8, 2.8, -1.5};

    /** Up onto the knees or a chair, and for most of a quarter of a minute: longer than an arm reaches for help. */
    private static final double ROSE_PA = -5;

    /** Going on down by this much is stairs. */
    private static final double WENT_ON_PA = 10;

    /** Nineteen in twenty of the recorded falls gain more. */
    private static final double DOWN_PA = 3;

    public boolean known() {
        return !Double.isNaN(gainPa);
    }

    /** Whether the wrist went down and, as far as is known, is still there. */
    boolean staysDown() {
        return gainPa >= DOWN_PA && !left();
    }

    /** The same, with pressure to the end of the watch. */
    boolean seenToStayDown() {
        return staysDown() && gainPa + laterPa >= 2 * DOWN_PA;
    }

    private boolean left() {
        return laterPa < ROSE_PA || laterPa > WENT_ON_PA;
    }

    /** What it adds to the log odds of a fall. */
    double odds() {
        double gain = Math.max(GAINS_PA[0], left() ? 0 : gainPa);
        int next = 1;
        while (next < GAINS_PA.length - 1 && gain > GAINS_PA[next]) {
            next++;
        }
        double share = (gain - GAINS_PA[next - 1]) / (GAINS_PA[next] - GAINS_PA[next - 1]);
        return ODDS[next - 1] + share * (ODDS[next] - ODDS[next - 1]);
    }

    /** A fall takes both wrists down, and putting a watch on the table only one. The other's weight is a choice. */
    Descent beside(Descent other) {
        return other.known() ? new Descent(sensed, (2 * gainPa + other.gainPa) / 3, laterPa) : this;
    }
}
